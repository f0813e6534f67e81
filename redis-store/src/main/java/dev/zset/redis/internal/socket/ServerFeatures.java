package dev.zset.redis.internal.socket;

import dev.zset.store.internal.StoreException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which optional commands a store may use. Each is assumed until the server refuses it. */
public final class ServerFeatures {
  /** A command that has a fallback. */
  public enum Feature {
    ZMSCORE,
    ZSCAN,
    MULTI,
    WATCH,
    EVAL
  }

  private final Set<Feature> missing = EnumSet.noneOf(Feature.class);
  private final Set<Feature> confirmed = EnumSet.noneOf(Feature.class);
  private final List<String> warnings = new ArrayList<>();
  private boolean proxy;

  ServerFeatures(boolean scripts) {
    if (!scripts) {
      missing.add(Feature.EVAL);
    }
  }

  public boolean has(Feature feature) {
    return !missing.contains(feature);
  }

  /** Notes the feature as missing if the refusal says so, and tells whether it does. */
  public boolean noteIfMissing(Feature feature, @Nullable ServerError refusal) {
    boolean refused = refusal != null && refusal.refusesCommand();
    if (refused && missing.add(feature) && feature == Feature.ZSCAN) {
      warnings.add(
          "The server refuses ZSCAN, so a read of a whole set may miss a member whose score changes meanwhile");
    }
    return refused;
  }

  /** Tells whether the server has been seen to run the command. */
  public boolean isConfirmed(Feature feature) {
    return has(feature) && confirmed.contains(feature);
  }

  public void confirm(Feature feature) {
    confirmed.add(feature);
  }

  /** Returns and forgets what the user should know of fallbacks that promise less. */
  public List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /** Tells whether the server is a proxy that hangs up on every command that it does not know. */
  public boolean isProxy() {
    return proxy;
  }

  /** Trying would cost the socket, and twemproxy has ZMSCORE only from 0.5 on. */
  void markProxy() {
    proxy = true;
    missing.add(Feature.ZMSCORE);
    missing.add(Feature.MULTI);
    missing.add(Feature.WATCH);
  }

  /** Refuses what a proxy cannot pass on, since it routes each command by one key. */
  public void refuseOnProxy(String what) {
    if (proxy) {
      throw new StoreException(
          StoreException.Kind.UNSUPPORTED,
          "The server is a proxy, such as twemproxy, which routes each command by its key. It cannot "
              + what);
    }
  }
}
