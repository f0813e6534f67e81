package dev.zset.redis.internal;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.never;

import dev.zset.store.internal.Store;
import dev.zset.store.internal.Write;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A server that is emptied for each test, and a store that reaches it through a relay. */
public abstract class RelayedTest {
  protected static RedisServer server;
  protected Relay relay;
  protected Store store;

  @BeforeAll
  static void startServer() {
    server = RedisServer.start();
    addUser(server, "reader", "~* +@read +@connection");
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @BeforeEach
  void connect() {
    server.call("FLUSHALL");
    relay = new Relay(server);
    store = at(relay.port()).open();
    relay.reset();
  }

  @AfterEach
  void disconnect() {
    store.close();
    relay.close();
  }

  protected void reconnectWithoutScripts() {
    store.close();
    store = at(relay.port()).withoutScripts().open();
    relay.reset();
  }

  protected void reconnectAs(String user) {
    store.close();
    store = at(relay.port()).as(user).open();
    relay.reset();
  }

  protected static String onServer(String line) {
    return server.call(line.split(" ", -1)).replace('\n', ' ');
  }

  protected static String contents(String key) {
    return onServer("ZRANGE " + key + " 0 -1 WITHSCORES");
  }

  protected long write(Write write) {
    return store.write(write, never());
  }

  protected List<String> sent(String name) {
    return relay.commands().stream().filter(command -> command.startsWith(name + " ")).toList();
  }
}
