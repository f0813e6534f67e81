<#-- JSON_VALUE's clauses become further arguments, in the order that JsonFunctions gives. -->

SqlCall JsonValueFunctionCall() :
{
    final Span s;
    final List<SqlNode> arguments = new ArrayList<SqlNode>();
    final JsonClauses clauses;
    SqlDataTypeSpec type;
    SqlNode value;
}
{
    <JSON_VALUE> { s = span(); clauses = new JsonClauses(getPos()); } <LPAREN>
    AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY) <COMMA>
    AddExpression(arguments, ExprContext.ACCEPT_SUB_QUERY)
    [ <RETURNING> type = DataType() { clauses.returning(type); } ]
    (
        (
            <ERROR> { value = null; }
        |   <NULL> { value = SqlLiteral.createNull(getPos()); }
        |   <DEFAULT_> value = Expression(ExprContext.ACCEPT_SUB_QUERY)
        )
        <ON> ( <EMPTY> { clauses.onEmpty(value); } | <ERROR> { clauses.onError(value); } )
    )*
    <RPAREN> { return clauses.call(arguments, s.end(this)); }
}
