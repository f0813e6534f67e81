package dev.zset.conformance.sql;

/** Makes random writes. */
final class WriteGenerator {
  private final Vocabulary words;

  WriteGenerator(Vocabulary words) {
    this.words = words;
  }

  Template next() {
    String key = words.oneOf(Vocabulary.PLAIN_KEYS);
    Source t = new Source(words, key, "t", false);
    // H2 merges row by row, so it must not read the table that it is changing.
    Source s = new Source(words, key.equals("a") ? "b" : "a", "s", false);
    String rows =
        words.oneOf(
            "VALUES (§M, §V)",
            "VALUES (§W, §V), (§W || 'x', §V + 1), (§W, §V)",
            "SELECT s.member, s.score FROM " + s.from() + s.where());
    String text =
        switch (words.random.nextInt(10)) {
          case 0, 1 -> "INSERT INTO " + key + " (member, score) " + rows;
          case 2, 3 -> "«UPSERT¦MERGE» INTO " + key + " (member, score) «¦KEY (member) »" + rows;
          case 4 ->
              "UPDATE "
                  + key
                  + " SET score = "
                  + words.oneOf("score +", "score -", "")
                  + " §V WHERE member = §M";
          case 5 ->
              "UPDATE "
                  + t.from()
                  + " SET "
                  + words.oneOf(
                      "score = §V",
                      "score = t.rank - t.score",
                      "member = §W",
                      "member = 'n' || t.member, score = 1")
                  + t.where();
          case 6 ->
              "UPDATE "
                  + t.from()
                  + " SET score = (SELECT s.score FROM "
                  + s.from()
                  + " WHERE s.member = t.member)"
                  + t.where();
          case 7 ->
              "MERGE INTO "
                  + t.from()
                  + " USING "
                  + s.from()
                  + " ON t.member = s.member"
                  + words.oneOf("", "", " WHEN MATCHED AND " + s.condition(1) + " THEN DELETE")
                  + words.oneOf(
                      "",
                      " WHEN MATCHED THEN UPDATE SET score = t.score + s.score",
                      " WHEN MATCHED AND s.score > t.score THEN UPDATE SET score = s.score")
                  + " WHEN NOT MATCHED"
                  + words.oneOf("", " AND s.score >= (SELECT COUNT(*) / 8 FROM edge)")
                  + " THEN INSERT (member, score) VALUES (s.member, s.score - §V)";
          default -> "DELETE FROM " + t.from() + " WHERE " + t.condition(1);
        };
    return new Template(text, true, key);
  }
}
