<#--
  Expressions, with one production for each level of precedence, the loosest first. The levels are
  those of H2 and PostgreSQL. Calcite's template collects a flat list instead, and takes quadratic
  time to make a tree of it.
-->

SqlNode Expression(ExprContext context) :
{
    final List<SqlNode> terms = new ArrayList<SqlNode>();
    SqlNode e;
}
{
    e = Conjunction() { terms.add(e); cancellation.check(); }
    ( LOOKAHEAD(1) <OR> e = Conjunction() { terms.add(e); } )*
    {
        e = Nodes.chain(SqlStdOperatorTable.OR, terms);
        Nodes.checkContext(e, context == ExprContext.ACCEPT_QUERY, context == ExprContext.ACCEPT_NON_QUERY);
        return e;
    }
}

SqlNode Conjunction() :
{
    final List<SqlNode> terms = new ArrayList<SqlNode>();
    SqlNode e;
}
{
    e = Negation() { terms.add(e); }
    ( LOOKAHEAD(1) <AND> e = Negation() { terms.add(e); } )*
    { return Nodes.chain(SqlStdOperatorTable.AND, terms); }
}

SqlNode Negation() :
{
    final Span s;
    final SqlNode e;
}
{
    LOOKAHEAD(<NOT>, { !Lookahead.endsName(getToken(2)) }) <NOT> { s = span(); }
    e = Negation() { return SqlStdOperatorTable.NOT.createCall(s.end(e), e); }
|
    e = Comparison() { return e; }
}

SqlNode Comparison() :
{
    SqlNode e;
    SqlNode right;
    SqlOperator operator;
    SqlKind kind;
}
{
    e = Predicate()
    (
        LOOKAHEAD(comp() | <NULL_SAFE_EQUAL> | <IS> | <FORMAT> <JSON>)
        (
            kind = comp()
            (
                LOOKAHEAD(2)
                ( ( <SOME> | <ANY> ) { operator = SqlStdOperatorTable.some(kind); }
                | <ALL> { operator = SqlStdOperatorTable.all(kind); } )
                right = ListOrQuery() { e = Nodes.call(operator, e, right); }
            |
                right = ComparedValue() { e = Nodes.call(Nodes.comparison(kind), e, right); }
            )
        |
            <NULL_SAFE_EQUAL> right = ComparedValue() {
                e = Nodes.call(SqlStdOperatorTable.IS_NOT_DISTINCT_FROM, e, right);
            }
        |
            LOOKAHEAD(3)
            <IS> { operator = SqlStdOperatorTable.IS_DISTINCT_FROM; }
            [ <NOT> { operator = SqlStdOperatorTable.IS_NOT_DISTINCT_FROM; } ]
            <DISTINCT> <FROM> right = ComparedValue() { e = Nodes.call(operator, e, right); }
        |
            operator = PostfixRowOperator() {
                e = operator.createCall(Span.of(e).end(this), e);
            }
        )
    )*
    { return e; }
}

SqlNode ComparedValue() :
{
    final SqlNode e;
}
{
    ( LOOKAHEAD(<NOT>) e = Negation() | e = Predicate() ) { return e; }
}

SqlNode Predicate() :
{
    SqlNode e;
    SqlNode right;
    SqlNode last;
    SqlOperator operator;
    boolean not;
    boolean symmetric;
    boolean all;
}
{
    e = OtherOperation()
    (
        LOOKAHEAD(
            [ <NOT> ] ( <IN> | <BETWEEN> | <LIKE> | <ILIKE> | <RLIKE> | <SIMILAR> <TO> ) | <OVERLAPS>,
            { !Lookahead.isRareOperatorAsAlias(getToken(1)) })
        { not = false; symmetric = false; last = null; }
        [ <NOT> { not = true; } ]
        (
            <IN> right = ListOrQuery() {
                e = Nodes.call(not ? SqlStdOperatorTable.NOT_IN : SqlStdOperatorTable.IN, e, right);
            }
        |
            <BETWEEN> [ LOOKAHEAD(1) ( <SYMMETRIC> { symmetric = true; } | <ASYMMETRIC> ) ]
            right = OtherOperation() <AND> last = OtherOperation() {
                e = Nodes.call(Nodes.between(not, symmetric), e, right, last);
            }
        |
            LOOKAHEAD(PatternOperator(not) ( <ANY> | <ALL> ) <LPAREN>)
            operator = PatternOperator(not) ( <ANY> | <ALL> ) { all = token.kind == ALL; }
            right = ListOrQuery() { e = Nodes.eachPattern(operator, all, e, right); }
        |
            operator = PatternOperator(not) right = OtherOperation()
            (
                LOOKAHEAD(2) <ESCAPE> last = OtherOperation()
            |
                LOOKAHEAD(2) <LBRACE> <ESCAPE> last = StringLiteral() <RBRACE>
            |
                {}
            )
            { e = last == null ? Nodes.call(operator, e, right) : Nodes.call(operator, e, right, last); }
        |
            <OVERLAPS> right = OtherOperation() { e = Nodes.call(SqlStdOperatorTable.OVERLAPS, e, right); }
        )
    )*
    { return e; }
}

SqlOperator PatternOperator(boolean not) : {}
{
    <LIKE> { return not ? SqlStdOperatorTable.NOT_LIKE : SqlStdOperatorTable.LIKE; }
|   <ILIKE> { return not ? SqlLibraryOperators.NOT_ILIKE : SqlLibraryOperators.ILIKE; }
|   <RLIKE> { return not ? SqlLibraryOperators.NOT_RLIKE : SqlLibraryOperators.RLIKE; }
|   <SIMILAR> <TO> { return not ? SqlStdOperatorTable.NOT_SIMILAR_TO : SqlStdOperatorTable.SIMILAR_TO; }
}

SqlNode ListOrQuery() :
{
    final SqlNodeList list;
}
{
    list = ParenthesizedQueryOrCommaList(ExprContext.ACCEPT_NONCURSOR) {
        return list.size() == 1 && list.get(0).isA(SqlKind.QUERY) ? list.get(0) : list;
    }
}

/** Concatenation and the other symbols share one level, as in PostgreSQL. */
SqlNode OtherOperation() :
{
    SqlNode e;
    SqlNode right;
    SqlOperator operator;
}
{
    e = Sum()
    (
        LOOKAHEAD(1)
        (
            <CONCAT> { operator = SqlStdOperatorTable.CONCAT; }
        |   (
                <AMPERSAND> | <VERTICAL_BAR> | <HASH> | <LEFTSHIFT> | <RIGHTSHIFT> | <LAMBDA> | <DOUBLE_ARROW>
            |   <TILDE> | <TILDE_STAR> | <NOT_TILDE> | <NOT_TILDE_STAR>
            ) {
                operator = Nodes.infix(token.image, Nodes.OTHER_PRECEDENCE);
            }
        )
        right = Sum() { e = Nodes.call(operator, e, right); }
    )*
    { return e; }
}

SqlNode Sum() :
{
    SqlNode e;
    SqlNode right;
    SqlOperator operator;
}
{
    e = Product()
    (
        LOOKAHEAD(1)
        ( <PLUS> { operator = SqlStdOperatorTable.PLUS; } | <MINUS> { operator = SqlStdOperatorTable.MINUS; } )
        right = Product() { e = Nodes.call(operator, e, right); }
    )*
    { return e; }
}

SqlNode Product() :
{
    SqlNode e;
    SqlNode right;
    SqlOperator operator;
}
{
    e = Power()
    (
        LOOKAHEAD(1)
        (
            <STAR> { operator = SqlStdOperatorTable.MULTIPLY; }
        |   <SLASH> { operator = SqlStdOperatorTable.DIVIDE; }
        |   <PERCENT_REMAINDER> { operator = SqlStdOperatorTable.PERCENT_REMAINDER; }
        )
        right = Power() { e = Nodes.call(operator, e, right); }
    )*
    { return e; }
}

SqlNode Power() :
{
    SqlNode e;
    SqlNode right;
}
{
    e = Zoned()
    ( LOOKAHEAD(1) <CARET> right = Zoned() { e = Nodes.call(Nodes.infix("^", Nodes.POWER_PRECEDENCE), e, right); } )*
    { return e; }
}

SqlNode Zoned() :
{
    SqlNode e;
    SqlNode zone;
}
{
    e = Signed()
    (
        LOOKAHEAD(2) <AT> <TIME> <ZONE> zone = Signed() {
            e = Nodes.call(Nodes.infix("AT TIME ZONE", Nodes.ZONE_PRECEDENCE), e, zone);
        }
    )*
    { return e; }
}

SqlNode Signed() :
{
    final Span s;
    final SqlNode e;
}
{
    LOOKAHEAD(1) <MINUS> { s = span(); } e = Signed() { return Nodes.negative(e, s.end(this)); }
|
    LOOKAHEAD(1) <PLUS> { s = span(); } e = Signed() {
        return e instanceof SqlNumericLiteral ? e : SqlStdOperatorTable.UNARY_PLUS.createCall(s.end(this), e);
    }
|
    LOOKAHEAD(1) <TILDE> { s = span(); } e = Sum() {
        return Nodes.function("BITNOT", ImmutableList.of(e), s.end(this));
    }
|
    e = Suffixed() { return e; }
}

SqlNode Suffixed() :
{
    SqlNode e;
    SqlNode suffix;
}
{
    e = AtomicRowExpression()
    (
        LOOKAHEAD(1) <INFIX_CAST>
        suffix = CastType(true) {
            e = Nodes.call(SqlStdOperatorTable.CAST, e, suffix);
        }
    |
        LOOKAHEAD(1) <LBRACKET> suffix = Expression(ExprContext.ACCEPT_SUB_QUERY) <RBRACKET> {
            e = Nodes.call(SqlStdOperatorTable.ITEM, e, suffix);
        }
    |
        LOOKAHEAD(2) <DOT> suffix = SimpleIdentifier() { e = Nodes.call(SqlStdOperatorTable.DOT, e, suffix); }
    )*
    { return e; }
}

SqlNode AtomicRowExpression() :
{
    final Span s;
    final SqlNode e;
    final SqlNodeList list;
}
{
    (
        LOOKAHEAD(TimeLiteral()) e = TimeLiteral()
    |   LOOKAHEAD(2) e = LiteralOrIntervalExpression()
    |   e = DynamicParam()
    |   e = Parenthesized()
    |   e = CaseExpression()
    |   e = JdbcFunctionCall()
    |   LOOKAHEAD(2) e = PositionCall()
    |   LOOKAHEAD(2) e = BuiltinFunctionCall()
    |   LOOKAHEAD(2) e = ArrayConstructor()
    |   LOOKAHEAD(2) <EXISTS> { s = span(); } list = ParenthesizedQueryOrCommaList(ExprContext.ACCEPT_QUERY) {
            e = SqlStdOperatorTable.EXISTS.createCall(s.end(this), list.get(0));
        }
    |   <ROW> { s = span(); } list = ParenthesizedQueryOrCommaList(ExprContext.ACCEPT_NONCURSOR) {
            e = SqlStdOperatorTable.ROW.createCall(s.end(this), list.getList());
        }
    |   LOOKAHEAD(FunctionName() <LPAREN>) e = NamedFunctionCall()
    |   e = CompoundIdentifier()
    )
    { return e; }
}

/** A sub-query, a row, or an expression in parentheses. */
SqlNode Parenthesized() :
{
    final SqlNodeList list;
}
{
    list = ParenthesizedQueryOrCommaList(ExprContext.ACCEPT_NONCURSOR) {
        if (list.size() == 1 && Lookahead.qualifiesDifference(list.get(0), getToken(1))) {
            final SqlCall minus = (SqlCall) list.get(0);
            final SqlIntervalQualifier fields = IntervalQualifier();
            return SqlStdOperatorTable.MINUS_DATE.createCall(
                Span.of(list).end(this), minus.operand(0), minus.operand(1), fields);
        }
        return list.size() == 1
            ? list.get(0)
            : SqlStdOperatorTable.ROW.createCall(list.getParserPosition(), list.getList());
    }
}



SqlNode NamedFunctionCall() :
{
    SqlCall call;
    final SqlNode filter;
    final SqlNode window;
}
{
    (
        LOOKAHEAD(2) call = StringAggFunctionCall()
    |   LOOKAHEAD(2) call = PercentileFunctionCall()
    |   call = NamedCall()
    )
    [ LOOKAHEAD(2) call = nullTreatment(call) ]
    [ LOOKAHEAD(2) call = withinGroup(call) ] { Nodes.checkOrdered(call); }
    [
        LOOKAHEAD(2) <FILTER> <LPAREN> filter = Where() <RPAREN> {
            call = SqlStdOperatorTable.FILTER.createCall(Span.of(call).end(this), call, filter);
        }
    ]
    [
        <OVER> ( window = SimpleIdentifier() | window = WindowSpecification() ) {
            call = SqlStdOperatorTable.OVER.createCall(Span.of(call).end(this), call, window);
        }
    ]
    { return call; }
}

/** Arguments are plain values: there are no names, lambdas or tables among them. */
void AddArg0(List<SqlNode> list, ExprContext context) :
{
    final SqlNode e;
}
{
    e = OrderedQueryOrExpr(ExprContext.ACCEPT_NONCURSOR) { list.add(e); }
}

void AddArg(List<SqlNode> list, ExprContext context) : {}
{
    AddExpression(list, ExprContext.ACCEPT_SUB_QUERY)
}


