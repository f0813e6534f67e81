package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerFeatures;
import dev.zset.redis.internal.socket.ServerFeatures.Feature;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The script that checks a write's preconditions and runs its commands, as one step. It is sent in
 * full each time, so no server has to have seen it. Keys and members are only ever its arguments.
 */
final class WriteScript {
  /** Redis 6.2 refuses a command of more than 1,048,576 words. */
  private static final int MAX_WORDS = 1_000_000;

  /** Lua passes at most some 8,000 arguments. Even, so that ZADD's pairs stay together. */
  private static final int WORDS_PER_CALL = 1000;

  /** The server reads the whole set for a digest, while its other clients wait. */
  static final int MAX_DIGESTED_MEMBERS = 10_000;

  private static final int HASH_DIGITS = 40;

  private static final byte[] NONE = {};

  private static final String DIGEST =
      """
      local function digest(key)
        local kind = redis.call('TYPE', key).ok
        if kind ~= 'zset' then return kind == 'none' and kind end
        if redis.call('ZCARD', key) > %d then return false end
        local words = redis.call('ZRANGE', key, 0, -1, 'WITHSCORES')
        for i, word in ipairs(words) do words[i] = #word .. ':' .. word end
        local text = table.concat(words)
        return redis.sha1hex(text) .. #text
      end
      """
          .formatted(MAX_DIGESTED_MEMBERS);

  /**
   * Redis does not roll a script back, so each kind of command is first tried in a form that
   * changes nothing. UNLINK has no such form, and goes first. Servers wrap a script's errors in
   * different ways, so the error's own code is put back in front.
   */
  private static final byte[] WRITE =
      (DIGEST
              + """
      local at, name, replies = #KEYS + 2, nil, {}
      local function call(command, ...) name = command; return redis.call(command, ...) end
      local function run()
        for i, key in ipairs(KEYS) do
          if ARGV[i] ~= '' and ARGV[i] ~= digest(key) then return false end
        end
        for _ = 1, tonumber(ARGV[#KEYS + 1]) do
          local score = tonumber(call('ZSCORE', KEYS[tonumber(ARGV[at])], ARGV[at + 1]) or '')
          local min, max = tonumber(ARGV[at + 2]), tonumber(ARGV[at + 3])
          if not score ~= not min or score and (score < min or score > max) then return false end
          at = at + 4
        end
        local uses, typed, i = {}, {}, at
        while i <= #ARGV do
          local key = KEYS[tonumber(ARGV[i + 1])]
          uses[ARGV[i]], typed[key] = key, typed[key] or call('ZCARD', key)
          i = i + 3 + ARGV[i + 2]
        end
        local function absent(key)
          local member = ''
          while call('ZSCORE', key, member) do member = member .. '.' end
          return member
        end
        if uses.ZADD then call('ZADD', uses.ZADD, 'XX', 0, absent(uses.ZADD)) end
        if uses.ZREM then call('ZREM', uses.ZREM, absent(uses.ZREM)) end
        if uses.ZREMRANGEBYRANK then call('ZREMRANGEBYRANK', uses.ZREMRANGEBYRANK, 1, 0) end
        if uses.PEXPIRE then
          name = 'PEXPIRE'
          local problem = redis.pcall(name, uses.PEXPIRE, 'never').err
          if not problem:find('integer') then error(problem, 0) end
        end
        while at <= #ARGV do
          local last = at + 2 + ARGV[at + 2]
          local reply = call(ARGV[at], KEYS[tonumber(ARGV[at + 1])], unpack(ARGV, at + 3, last))
          replies[#replies + 1], at = reply, last + 1
          replies.wrote = replies.wrote or name ~= 'ZCARD' and name ~= 'ZSCORE'
        end
        return replies
      end
      local ok, result = pcall(run)
      if ok then return result end
      local text = type(result) == 'table' and result.err or result
      if replies.wrote then return {err = 'PARTIAL The write stopped part-way: ' .. text} end
      if text:find('ACL') or text:find('user executing') then
        return {err = 'NOPERM this user may not use ' .. (name or 'TYPE or ZRANGE')}
      end
      return {err = text:match('%-(%u%u%u+ .*)') or text}
      """)
          .getBytes(StandardCharsets.US_ASCII);

  private WriteScript() {}

  /** Tells whether scripts may run. The first time, it tries one that does nothing. */
  static boolean isAllowed(Pipeline pipeline, byte[] key, Cancellation cancellation) {
    ServerFeatures features = pipeline.features();
    if (features.has(Feature.EVAL) && !features.isConfirmed(Feature.EVAL)) {
      Request trial = Request.of(false, pipeline.slotOf(key), words("EVAL", "return 1", 1, key));
      if (!features.noteIfMissing(Feature.EVAL, pipeline.run(trial, cancellation).refusal())) {
        trial.check();
        features.confirm(Feature.EVAL);
      }
    }
    return features.has(Feature.EVAL);
  }

  /** Returns a digest of a key's entries, or null if it is too large or of another type. */
  static byte @Nullable [] digest(Pipeline pipeline, byte[] key, Cancellation cancellation) {
    List<byte[]> command = words("EVAL", DIGEST + "return digest(KEYS[1])", 1, key);
    Object reply = pipeline.read(key, List.of(command), cancellation).get(0);
    return Resp.isNil(reply) ? null : Resp.bytes(reply);
  }

  /** Returns how many bytes the server read to make a digest, which follow its hash. */
  static long bytesDigested(byte[] digest) {
    return digest.length <= HASH_DIGITS
        ? 0
        : Words.toLong(Arrays.copyOfRange(digest, HASH_DIGITS, digest.length));
  }

  static boolean canHold(List<Precondition> preconditions, List<List<byte[]>> commands) {
    return 4L * preconditions.size()
            + commands.stream().mapToLong(command -> command.size() + 1).sum()
        < MAX_WORDS;
  }

  /**
   * Returns the EVAL. Its reply is nil if a digest or a precondition fails, and else a list of the
   * commands' replies, in which a long ZADD or ZREM has several.
   */
  static List<byte[]> command(
      Set<ByteString> keys,
      Map<ByteString, byte[]> digests,
      List<Precondition> preconditions,
      List<List<byte[]>> commands) {
    List<byte[]> eval = words("EVAL", WRITE, keys.size());
    Map<ByteString, byte[]> numbers = new HashMap<>();
    for (ByteString key : keys) {
      eval.add(key.bytes());
      numbers.put(key, Words.of(numbers.size() + 1));
    }
    Function<byte[], byte[]> numberOf = key -> requireNonNull(numbers.get(new ByteString(key)));
    keys.forEach(key -> eval.add(digests.getOrDefault(key, NONE)));
    eval.add(Words.of(preconditions.size()));
    for (Precondition each : preconditions) {
      eval.addAll(words(numberOf.apply(each.key()), each.member()));
      eval.addAll(each.wantsAbsent() ? words(NONE, NONE) : words(each.min(), each.max()));
    }
    for (List<byte[]> command : commands) {
      int first = firstOperand(command);
      List<byte[]> operands = command.subList(first, command.size());
      for (List<byte[]> part :
          operands.isEmpty() ? List.of(operands) : Resp.chunks(operands, WORDS_PER_CALL)) {
        eval.addAll(words(command.get(0), numberOf.apply(command.get(1)), first - 2 + part.size()));
        eval.addAll(command.subList(2, first));
        eval.addAll(part);
      }
    }
    return eval;
  }

  /**
   * Each part of a long ZADD needs its options. They are in capitals, which no score starts with.
   */
  private static int firstOperand(List<byte[]> command) {
    int first = 2;
    while (Words.is(command.get(0), "ZADD") && Character.isUpperCase(command.get(first)[0])) {
      first++;
    }
    return first;
  }
}
