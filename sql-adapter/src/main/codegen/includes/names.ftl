<#-- Names, blanks and comments. The lexer is always in the state DQID. -->

/** An alias, with AS or without. After AS any word is a name, as in PostgreSQL. */
SqlIdentifier AliasOpt() :
{
    final String word;
    final SqlIdentifier name;
}
{
    LOOKAHEAD(<AS> AnyKeyWord()) <AS> word = AnyKeyWord() { return new SqlIdentifier(word, getPos()); }
|
    LOOKAHEAD(2) <AS> name = SimpleIdentifier() { return name; }
|
    LOOKAHEAD(SimpleIdentifier(), { !Lookahead.startsClause(getToken(1)) })
    name = SimpleIdentifier() { return name; }
|
    { return null; }
}

/** The reserved words that also name functions. */
SqlIdentifier ReservedFunctionName() : {}
{
    ( <LEFT> | <RIGHT> | <SOME> ) { return new SqlIdentifier(unquotedIdentifier(), getPos()); }
}

/** After a dot any word is a name, so that what AS has named can be read. */
SqlIdentifier CompoundIdentifier() :
{
    final List<String> names = new ArrayList<String>();
    final List<SqlParserPos> positions = new ArrayList<SqlParserPos>();
    String word;
}
{
    AddIdentifierSegment(names, positions)
    (
        LOOKAHEAD(2) <DOT>
        (
            LOOKAHEAD(1) word = AnyKeyWord() { names.add(word); positions.add(getPos()); }
        |
            AddIdentifierSegment(names, positions)
        )
    )*
    [
        LOOKAHEAD(2) <DOT> <STAR> {
            names.add("");
            positions.add(getPos());
            return SqlIdentifier.star(names, SqlParserPos.sum(positions), positions);
        }
    ]
    { return new SqlIdentifier(names, null, SqlParserPos.sum(positions), positions); }
}

/** A key may be empty, and no other name can be. */
void AddTableIdentifierSegment(List<String> names, List<SqlParserPos> positions) : {}
{
    <EMPTY_NAME> { names.add(dev.zset.sql.internal.execute.TableKey.EMPTY_NAME); positions.add(getPos().withQuoting(true)); }
|
    AddIdentifierSegment(names, positions)
}

<DQID> TOKEN :
{
    < EMPTY_NAME: "\"\"" >
|
    < NAME_OVER_LINES: "\"" ( ~["\""] | "\"\"" )+ "\"" > { matchedToken.kind = QUOTED_IDENTIFIER; }
|
    < BACKTICK_NAME: "`" ( ~["`"] | "``" )+ "`" > { matchedToken.kind = BACK_QUOTED_IDENTIFIER; }
|
    < UNCLOSED_REMARK: "/*" >
|
    < #NAME_START: ["$", "_", "a"-"z", "A"-"Z", "\u00aa", "\u00b5", "\u00ba", "\u00c0"-"\u00d6",
        "\u00d8"-"\u00f6", "\u00f8"-"\u1fff", "\u3040"-"\ufdff"] >
}

<DQID> SKIP :
{
    <#-- Text pasted from a web page or a file brings no-break spaces and byte-order marks. -->
    < ["\u000b", "\u001c"-"\u001f", "\u00a0", "\u2000"-"\u200a", "\u2028", "\u2029", "\u202f",
        "\u205f", "\u3000", "\ufeff"] >
|
    < ("--" | "//") (~["\n", "\r"])* >
|
    < "/*" (~["*"])* "*" ( "*" | ~["*", "/"] (~["*"])* "*" )* "/" >
}

<#-- Last, so that it takes only what nothing else does. The parser then reports it. -->
<DQID> TOKEN :
{
    < STRAY_CHARACTER: ~[] >
}
