package dev.zset.cli.internal.script;

/** One statement, without its semicolon, and where it starts. Lines and columns count from 1. */
public record ScriptStatement(String text, long line, int column) {}
