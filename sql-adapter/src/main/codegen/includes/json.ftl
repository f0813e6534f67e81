<#-- The clauses of the functions that follow a path become further arguments: see JsonClauses. -->

SqlNode JsonPathFunctionCall() :
{
    final Span s;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
    final JsonClauses clauses;
    SqlDataTypeSpec type;
    SqlNode value;
    String wrapper = "UNCONDITIONAL";
}
{
    ( <JSON_VALUE> | <JSON_QUERY> | <JSON_EXISTS> )
    { s = span(); clauses = new JsonClauses(token.image, getPos()); } <LPAREN>
    AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY) <COMMA>
    AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY)
    [ <RETURNING> type = DataType() { clauses.returning(type); } ]
    [
        (
            <WITHOUT> { wrapper = "WITHOUT"; }
        |   <WITH> [ <CONDITIONAL> { wrapper = "CONDITIONAL"; } | <UNCONDITIONAL> ]
        )
        [ <ARRAY> ] <WRAPPER> { clauses.wrapper(wrapper); }
    ]
    (
        value = JsonFallback()
        <ON> ( <EMPTY> { clauses.onEmpty(value); } | <ERROR> { clauses.onError(value); } )
    )*
    <RPAREN> { return clauses.call(arguments, s.end(this)); }
}

/** Gives null for ERROR. */
SqlNode JsonFallback() :
{
    final SqlNode value;
}
{
    <ERROR> { return null; }
|   ( <NULL> | <UNKNOWN> ) { return SqlLiteral.createNull(getPos()); }
|   ( <TRUE> | <FALSE> ) { return SqlLiteral.createBoolean(token.kind == TRUE, getPos()); }
|   <EMPTY> ( <ARRAY> | <OBJECT> ) {
        return SqlLiteral.createCharString(token.kind == ARRAY ? "[]" : "{}", getPos());
    }
|   <DEFAULT_> value = Expression(ExprContext.ACCEPT_SUB_QUERY) { return value; }
}
