<#-- Literals that Calcite's template reads otherwise, or not at all. -->

/** Text in any spelling is plain Unicode text, whatever character set it names. */
SqlNode StringLiteral() :
{
    final Span s;
    final Token first;
    final StringBuilder text;
    String escape = null;
}
{
    (
        <QUOTED_STRING> | <PREFIXED_STRING_LITERAL> | <UNICODE_STRING_LITERAL>
    |   <C_STYLE_ESCAPED_STRING_LITERAL> | <BINARY_STRING_LITERAL>
    )
    { s = span(); first = token; text = new StringBuilder(StringLiterals.body(token)); }
    ( LOOKAHEAD(1) <QUOTED_STRING> { text.append(StringLiterals.continuation(first, token)); } )*
    [ LOOKAHEAD(2) <UESCAPE> escape = SimpleStringLiteral() ]
    { return StringLiterals.of(first.kind, text.toString(), escape, s.end(this)); }
}

/** The text of a date or time is read in validation, by the rules of a cast. */
SqlNode TimeLiteral() :
{
    final Span s;
    final String type;
    final String text;
}
{
    ( <DATE> | <TIME> | <TIMESTAMP> | <TIMESTAMPTZ> | <DATETIME> | <UUID> )
    { s = span(); type = token.image.toUpperCase(Locale.ROOT); }
    [ ZoneClause() ] text = SimpleStringLiteral() { return SqlLiteral.createUnknown(type, text, s.end(this)); }
|
    ( <LBRACE_D> { type = "DATE"; } | <LBRACE_T> { type = "TIME"; } | <LBRACE_TS> { type = "TIMESTAMP"; } )
    { s = span(); }
    text = SimpleStringLiteral() <RBRACE> { return SqlLiteral.createUnknown(type, text, s.end(this)); }
}

SqlNode NonIntervalLiteral() :
{
    final SqlLiteral number;
    final SqlNode e;
}
{
    number = NumericLiteral() { return NumberLiterals.typed(number, token); }
|
    ( e = StringLiteral() | e = SpecialLiteral() ) { return e; }
}

/** The unit of an interval may be inside its quotes, as in PostgreSQL. */
SqlNode IntervalLiteralOrExpression() :
{
    final Span s;
    final String text;
    final SqlNode amount;
    final SqlIntervalQualifier unit;
    int sign = 1;
}
{
    <INTERVAL> { s = span(); }
    [ <MINUS> { sign = -1; } | <PLUS> ]
    (
        text = SimpleStringLiteral()
        (
            LOOKAHEAD(1) unit = IntervalQualifier() {
                return SqlParserUtil.parseIntervalLiteral(s.end(this), sign, text, unit);
            }
        |
            { return Nodes.interval(sign, text, s.end(this)); }
        )
    |
        (
            <LPAREN> amount = Expression(ExprContext.ACCEPT_SUB_QUERY) <RPAREN>
        |   LOOKAHEAD(2) amount = UnsignedNumericLiteral()
        |   amount = DynamicParam()
        |   amount = CompoundIdentifier()
        )
        unit = IntervalQualifierStart() { return Nodes.interval(sign, amount, unit, s.end(this)); }
    )
}

/** A unit of time may be a keyword, a name or a string. */
SqlIntervalQualifier TimeUnitOrName() :
{
    final SqlIntervalQualifier unit;
    final String name;
}
{
    LOOKAHEAD(1) unit = TimeUnit() { return unit; }
|
    ( name = Identifier() | name = SimpleStringLiteral() ) { return Nodes.timeUnit(name, getPos()); }
}

<#-- Wide on purpose: what NumberLiterals cannot read is an error, not a number and then an alias. -->
<DQID> TOKEN :
{
    < RADIX_NUMBER: "0" ( ["x", "X"] | ["o", "O", "b", "B"] ["0"-"9", "_"] ) (["0"-"9", "a"-"z", "A"-"Z", "_"])* >
|
    < GROUPED_NUMBER: ( <DIGIT_GROUPS> ( "." (["0"-"9", "_"])* )? | "." <DIGIT_GROUPS> )
        ( ["e", "E"] (["+", "-"])? <DIGIT_GROUPS> )? >
|
    < #DIGIT_GROUPS: ["0"-"9"] (["0"-"9", "_"])* >
}
