package dev.zset.jdbc.internal.url;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.engine.internal.log.FileStores;
import dev.zset.engine.internal.log.Sync;
import dev.zset.redis.internal.RedisStores;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.store.internal.Store;
import java.net.PasswordAuthentication;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens the store that a URL names. */
public final class Stores {
  /** The named memory stores, which last as long as this class. */
  private static final Map<String, Database> SHARED = new ConcurrentHashMap<>();

  private Stores() {}

  /** Opens one. If there is a supplier of logins, it takes the place of the URL's login. */
  public static Store open(ZsetUrl url, @Nullable Supplier<PasswordAuthentication> logins) {
    Options options = url.options();
    if (url.location() instanceof Location.Memory memory) {
      Database database =
          memory.name().isEmpty()
              ? Database.inMemory()
              : SHARED.computeIfAbsent(memory.name(), name -> Database.inMemory());
      return database.connect(options.duration(Option.LOCK_TIMEOUT));
    }
    if (url.location() instanceof Location.Directory directory) {
      return FileStores.open(
          directory.path(),
          options.text(Option.SYNC).equals("always") ? Sync.ALWAYS : Sync.EVERYSEC,
          options.isOn(Option.READ_ONLY),
          options.duration(Option.LOCK_TIMEOUT));
    }
    return RedisStores.open(
        redisConfig((Location.Redis) url.location(), options, logins),
        () -> Database.inMemory().connect());
  }

  static RedisConfig redisConfig(
      Location.Redis redis, Options options, @Nullable Supplier<PasswordAuthentication> logins) {
    RedisConfig.Tls tls =
        new RedisConfig.Tls(
            keyFile(options, Option.TRUST_STORE, Option.TRUST_STORE_PASSWORD),
            keyFile(options, Option.KEY_STORE, Option.KEY_STORE_PASSWORD));
    return new RedisConfig(
        redis.topology(),
        redis.seeds(),
        redis.masterName(),
        redis.database(),
        logins == null
            ? new RedisConfig.Credentials(options.find(Option.USER), options.find(Option.PASSWORD))
            : () -> credentialsOf(logins.get()),
        new RedisConfig.Credentials(
            options.find(Option.SENTINEL_USER), options.find(Option.SENTINEL_PASSWORD)),
        redis.tls() ? tls : null,
        options.duration(Option.CONNECT_TIMEOUT),
        options.duration(Option.SOCKET_TIMEOUT),
        options.addressPairs(Option.ADDRESS_MAP),
        new RedisConfig.Preferences(
            options.text(Option.CLIENT_NAME),
            options.text(Option.READ_FROM).equals("replica"),
            options.isOn(Option.SCRIPTS)));
  }

  private static RedisConfig.Credentials credentialsOf(PasswordAuthentication login) {
    return new RedisConfig.Credentials(login.getUserName(), new String(login.getPassword()));
  }

  private static RedisConfig.@Nullable KeyFile keyFile(
      Options options, Option file, Option password) {
    Path path = options.path(file);
    return path == null ? null : new RedisConfig.KeyFile(path, options.find(password));
  }
}
