package dev.zset.sql.internal.validate;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;

/**
 * Makes the handler for a kind of metadata when a plan first asks for that kind, and keeps it.
 *
 * <p>Calcite's default compiles handlers with Janino, which takes a second at first. Its proxying
 * provider makes all of some thirty anew for each metadata query, and we use a handful.
 */
final class MetadataHandlers implements MetadataHandlerProvider {
  private final MetadataHandlerProvider proxies =
      new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);
  private final Map<Class<?>, Object> made = new ConcurrentHashMap<>();

  /** Stands in for every kind, and has the query call {@link #revise}. */
  private final Object missing =
      Proxy.newProxyInstance(
          BuiltInMetadata.class.getClassLoader(),
          Arrays.stream(BuiltInMetadata.class.getClasses())
              .flatMap(kind -> Arrays.stream(kind.getDeclaredClasses()))
              .filter(MetadataHandler.class::isAssignableFrom)
              .toArray(Class<?>[]::new),
          (proxy, method, arguments) -> {
            throw new NoHandler(RelNode.class);
          });

  @Override
  public <H extends MetadataHandler<?>> H handler(Class<H> kind) {
    return kind.isInstance(missing) ? kind.cast(made.getOrDefault(kind, missing)) : revise(kind);
  }

  @Override
  public <H extends MetadataHandler<?>> H revise(Class<H> kind) {
    return kind.cast(made.computeIfAbsent(kind, unused -> proxies.handler(kind)));
  }
}
