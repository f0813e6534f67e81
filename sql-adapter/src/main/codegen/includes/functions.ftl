<#--
The functions that have syntax of their own, and the names of types. Calcite's operators here only
give a call its label: the function table gives it its meaning, by name.
-->

SqlNode BuiltinFunctionCall() :
{
    final Span s;
    final SqlNode e;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    (
        e = CastCall()
    |   e = SubstringCall()
    |   e = TrimCall()
    |   e = Extraction()
    |   e = TimeUnitFunctionCall()
    |   e = DateTruncFunctionCall()
    |   e = TimestampAddFunctionCall()
    |   e = TimestampDiffFunctionCall()
    |   e = JsonPathFunctionCall()
    |   e = JsonObjectFunctionCall()
    |   e = JsonArrayFunctionCall()
    |   <FLOOR> e = FloorCeilOptions(span(), true)
    |   ( <CEIL> | <CEILING> ) e = FloorCeilOptions(span(), false)
    |   <OVERLAY> { s = span(); } <LPAREN> AddValue(arguments) <PLACING> AddValue(arguments)
        <FROM> AddValue(arguments) [ <FOR> AddValue(arguments) ] <RPAREN> {
            e = SqlStdOperatorTable.OVERLAY.createCall(s.end(this), arguments);
        }
    )
    { return e; }
}

void AddValue(List<SqlNode> arguments) : {}
{
    AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY)
}

SqlNode CastCall() :
{
    final Span s;
    final SqlOperator function;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
    SqlNode part;
}
{
    (
        <CAST> { function = SqlStdOperatorTable.CAST; }
    |   <SAFE_CAST> { function = SqlLibraryOperators.SAFE_CAST; }
    |   <TRY_CAST> { function = SqlLibraryOperators.TRY_CAST; }
    )
    { s = span(); } <LPAREN> AddValue(arguments) <AS> part = CastType(false) { arguments.add(part); }
    [ <FORMAT> part = StringLiteral() { arguments.add(part); } ]
    <RPAREN> { return function.createCall(s.end(this), arguments); }
|
    <CONVERT> { s = span(); } <LPAREN> AddValue(arguments) <COMMA> part = CastType(false) { arguments.add(part); }
    <RPAREN> { return Nodes.function("CONVERT", arguments, s.end(this)); }
}

/** Returns a type, or an interval's fields. */
SqlNode CastType(boolean infix) :
{
    final Span s;
    final SqlNode fields;
    SqlTypeNameSpec type;
    String name;
    int precision = -1;
    int scale = -1;
}
{
    LOOKAHEAD(2) <INTERVAL> fields = IntervalQualifier() { return fields; }
|
    ( <INTERVAL> { name = "INTERVAL"; } | name = Identifier() ) { s = span(); }
    [ LOOKAHEAD({ Lookahead.continuesType(name, getToken(1)) }) ( <PRECISION> | <VARYING> ) { name += " " + token.image; } ]
    [ LOOKAHEAD(2) <LPAREN> precision = UnsignedIntLiteral() [ <COMMA> scale = UnsignedIntLiteral() ] <RPAREN> ]
    [ LOOKAHEAD(2) ZoneClause() ]
    { type = WrittenType.of(name, precision, scale, infix, s.end(this)); }
    [
        LOOKAHEAD(2) ( <LBRACKET> <RBRACKET> | <ARRAY> ) {
            type = new SqlCollectionTypeNameSpec(type, SqlTypeName.ARRAY, s.end(this));
        }
    ]
    { return new SqlDataTypeSpec(type, s.end(this)); }
}

/** Every time is in UTC, so this changes nothing. */
void ZoneClause() : {}
{
    ( <WITH> [ <LOCAL> ] | <WITHOUT> ) <TIME> <ZONE>
}

SqlNode SubstringCall() :
{
    final Span s;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    <SUBSTRING> { s = span(); } <LPAREN> AddValue(arguments)
    (
        ( <FROM> | <COMMA> ) AddValue(arguments) [ ( <FOR> | <COMMA> ) AddValue(arguments) ]
    |   <FOR> { arguments.add(SqlLiteral.createExactNumeric("1", SqlParserPos.ZERO)); } AddValue(arguments)
    )
    <RPAREN> { return SqlStdOperatorTable.SUBSTRING.createCall(s.end(this), arguments); }
}

SqlNode TrimCall() :
{
    final Span s;
    SqlTrimFunction.Flag side = SqlTrimFunction.Flag.BOTH;
    SqlNode characters = null;
    SqlNode text = null;
}
{
    <TRIM> { s = span(); } <LPAREN>
    [ LOOKAHEAD(1) ( <BOTH> | <LEADING> | <TRAILING> ) { side = SqlTrimFunction.Flag.valueOf(token.image.toUpperCase(Locale.ROOT)); } ]
    (
        <FROM> text = Expression(ExprContext.ACCEPT_SUB_QUERY)
    |
        text = Expression(ExprContext.ACCEPT_SUB_QUERY)
        [
            <FROM> { characters = text; } text = Expression(ExprContext.ACCEPT_SUB_QUERY)
        |   <COMMA> characters = Expression(ExprContext.ACCEPT_SUB_QUERY)
        ]
    )
    <RPAREN> { return SqlStdOperatorTable.TRIM.createCall(s.end(this), side.symbol(SqlParserPos.ZERO), characters, text); }
}

/** Its first argument stops short of IN, which would otherwise be read as the operator. */
SqlNode PositionCall() :
{
    final Span s;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
    final SqlNode sought;
}
{
    <POSITION> { s = span(); } <LPAREN> sought = OtherOperation() { arguments.add(sought); }
    ( <IN> | <COMMA> ) AddValue(arguments) [ <FROM> AddValue(arguments) | <COMMA> <CHARACTERS> ]
    <RPAREN> { return SqlStdOperatorTable.POSITION.createCall(s.end(this), arguments); }
}

/** The functions whose first argument is a unit of time. */
SqlNode TimeUnitFunctionCall() :
{
    final Span s;
    final SqlOperator function;
    final SqlNode unit;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    (
        (
            <DATEADD> { function = SqlLibraryOperators.DATEADD; }
        |   <DATEDIFF> { function = SqlLibraryOperators.DATEDIFF; }
        )
        { s = span(); } <LPAREN> unit = TimeUnitOrName()
    |
        <DATE_PART> { function = SqlLibraryOperators.DATE_PART; s = span(); }
        <LPAREN> ( LOOKAHEAD(1) unit = StringLiteral() | unit = DynamicParam() | unit = TimeUnitOrName() )
    )
    { arguments.add(unit); }
    ( <COMMA> AddValue(arguments) )*
    <RPAREN> { return function.createCall(s.end(this), arguments); }
}

SqlNode Extraction() :
{
    final Span s;
    final SqlNode unit;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    <EXTRACT> { s = span(); } <LPAREN> unit = TimeUnitOrName() { arguments.add(unit); } <FROM> AddValue(arguments)
    <RPAREN> { return SqlStdOperatorTable.EXTRACT.createCall(s.end(this), arguments); }
}

/** JDBC's escape for a function, whose name may be in any letter case. */
SqlNode JdbcFunctionCall() :
{
    final Span s;
    final String name;
    final String type;
    final SqlNode part;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
}
{
    LOOKAHEAD(2) <LBRACE_FN> ( LOOKAHEAD(<POSITION>) part = PositionCall() | LOOKAHEAD(<EXTRACT>) part = Extraction() )
    <RBRACE> { return part; }
|
    <LBRACE_FN> { s = span(); }
    ( LOOKAHEAD(AnyKeyWord()) name = AnyKeyWord() | name = Identifier() )
    { final String function = name.toUpperCase(Locale.ROOT); }
    [
        <LPAREN>
        (
            LOOKAHEAD({ function.equals("CONVERT") })
            AddValue(arguments) <COMMA> type = Identifier() { arguments.add(WrittenType.ofJdbc(type, getPos())); }
        |
            LOOKAHEAD({ function.equals("TIMESTAMPADD") || function.equals("TIMESTAMPDIFF") })
            part = TimeUnitOrName() { arguments.add(part); } ( <COMMA> AddValue(arguments) )*
        |
            [ AddValue(arguments) ( <COMMA> AddValue(arguments) )* ]
        )
        <RPAREN>
    ]
    <RBRACE> { return new SqlJdbcFunctionCall(function).createCall(s.end(this), arguments); }
}

/** JSON_VALUE and JSON_QUERY may name the type that they return. */
SqlDataTypeSpec DataType() :
{
    final SqlNode type;
}
{
    type = CastType(false) { return Nodes.plainType(type); }
}
