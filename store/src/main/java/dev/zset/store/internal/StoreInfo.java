package dev.zset.store.internal;

import java.util.Set;

/**
 * What a store is and guarantees.
 *
 * @param product "Embedded", "Redis" or "Valkey"
 * @param version the server's version; empty for the engine, or if the user may not ask
 * @param isolations the levels that {@link Store#begin} honours
 * @param usesLocalFiles whether the data lives in files of this machine
 * @param readOnly whether the store itself takes no writes, as a replica or a watched directory
 */
public record StoreInfo(
    String product,
    String version,
    Set<Isolation> isolations,
    boolean usesLocalFiles,
    boolean readOnly) {}
