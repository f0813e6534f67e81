<#-- Queries. Joins and the lists of items are Calcite's. -->

SqlNode QueryOrExpr(ExprContext context) :
{
    SqlNodeList with = null;
    final SqlNode first;
    final SqlNode e;
}
{
    [ with = WithList() ] first = LeafQueryOrExpr(context) e = SetOperations(first) {
        return addWith(with, e);
    }
}

/** The inside of parentheses in FROM or WITH: a query or a join. */
SqlNode ExprOrJoinOrOrderedQuery(ExprContext context) :
{
    SqlNode e;
}
{
    (
        LOOKAHEAD(<INSERT> <INTO> | <DELETE> <FROM> | <UPDATE> TargetName() <SET>)
        ( <INSERT> | <DELETE> | <UPDATE> ) {
            e = null;
            Nodes.refuse(getPos(), "A write inside a query is not supported; use two statements in a transaction");
        }
    |
        LOOKAHEAD(<SELECT> | <WITH> | <VALUES> | <TABLE> SimpleIdentifier())
        e = QueryOrExpr(ExprContext.ACCEPT_QUERY)
    |
        e = TableRef1(ExprContext.ACCEPT_QUERY_OR_JOIN) ( LOOKAHEAD(1) e = JoinTable(e) )*
        e = SetOperations(e)
    )
    e = OrderByLimitOpt(e) { return e; }
}

SqlNode SetOperations(SqlNode first) :
{
    final SetOperationChain chain = new SetOperationChain(first);
    SqlOperator operator;
    SqlNode e;
}
{
    (
        LOOKAHEAD(1) operator = BinaryQueryOperator() e = LeafQueryOrExpr(ExprContext.ACCEPT_QUERY) {
            chain.add(operator, e);
        }
    )*
    { return chain.toTree(); }
}

/** VALUE, which Calcite takes for VALUES, is a name here. */
SqlNode TableConstructor() :
{
    final SqlNode rows;
}
{
    <VALUES> rows = Rows() { return rows; }
}

SqlNode Rows() :
{
    final Span s = span();
    final List<SqlNode> rows = new ArrayList<SqlNode>();
}
{
    AddRowConstructor(rows) ( LOOKAHEAD(2) <COMMA> AddRowConstructor(rows) )*
    { return SqlStdOperatorTable.VALUES.createCall(s.end(this), rows); }
}

/** Until {@link #OrderByLimitOpt} moves them, a select's fetch is its TOP, and its order its DISTINCT ON. */
SqlSelect SqlSelect() :
{
    final Span s;
    final List<SqlNode> items = new ArrayList<SqlNode>();
    final SqlNodeList keywords = new SqlNodeList(SqlParserPos.ZERO);
    SqlNode top = null;
    SqlNodeList distinctOn = null;
    SqlNode from = null;
    SqlNode where = null;
    SqlNodeList groups = null;
    SqlNode having = null;
    SqlNodeList windows = null;
    SqlNode qualify = null;
}
{
    <SELECT> { s = span(); }
    [ LOOKAHEAD({ Lookahead.isTop(getToken(1)) }) top = Top() ]
    [
        <DISTINCT>
        (
            <ON> <LPAREN> distinctOn = ExpressionCommaList(span(), ExprContext.ACCEPT_SUB_QUERY) <RPAREN> {
                PagingClauses.markDistinctOn(distinctOn);
            }
        |
            { keywords.add(SqlSelectKeyword.DISTINCT.symbol(getPos())); }
        )
    |
        LOOKAHEAD(<ALL>, { !Lookahead.endsName(getToken(2)) }) <ALL>
    ]
    [ LOOKAHEAD({ top == null && Lookahead.isTop(getToken(1)) }) top = Top() ]
    AddSelectItem(items) ( LOOKAHEAD(1) <COMMA> AddSelectItem(items) )*
    [ LOOKAHEAD(1) <FROM> from = FromClause() ]
    [ LOOKAHEAD(1) where = Where() ]
    [ groups = GroupBy() ]
    [ having = Having() ]
    [ windows = Window() ]
    [ qualify = Qualify() ]
    {
        Nodes.checkColumnCount(items);
        return new SqlSelect(s.end(this), keywords, new SqlNodeList(items, Span.of(items).pos()), from,
            where, groups, having, windows, qualify, distinctOn, null, top, null);
    }
}

SqlNode Top() :
{
    final SqlNode count;
    boolean percent = false;
    boolean ties = false;
}
{
    <TOP> ( count = Parenthesized() | count = UnsignedNumericLiteralOrParam() )
    [ LOOKAHEAD(<PERCENT>, { !Lookahead.endsName(getToken(2)) }) <PERCENT> { percent = true; } ]
    [ LOOKAHEAD(2) <WITH> <TIES> { ties = true; } ]
    { return PagingClauses.fetch(count, percent, ties); }
}

void AddSelectItem(List<SqlNode> list) :
{
    final SqlNode e;
    final SqlIdentifier alias;
}
{
    e = SelectExpression() alias = AliasOpt() {
        list.add(alias == null ? e : Nodes.call(SqlStdOperatorTable.AS, e, alias));
    }
}

SqlNode SelectExpression() :
{
    final SqlNode e;
    final SqlNodeList list;
}
{
    ( <STAR> { e = SqlIdentifier.star(getPos()); } | e = Expression(ExprContext.ACCEPT_SUB_QUERY) )
    (
        LOOKAHEAD(( <EXCEPT> | <EXCLUDE> ) <LPAREN> SimpleIdentifier()) list = StarExcludeList() {
            return new SqlStarExclude(Span.of(e).end(this), Nodes.star(e), list);
        }
    |
        LOOKAHEAD(2) list = StarReplaceList() {
            return new SqlStarReplace(Span.of(e).end(this), Nodes.star(e), list);
        }
    |
        { return e; }
    )
}

SqlNode TableRef3(ExprContext context, boolean lateral) :
{
    SqlNode table;
    final Span s;
    final SqlIdentifier name;
    final SqlIdentifier alias;
    final SqlNodeList arguments;
    SqlNodeList columns = null;
    SqlOperator unnest = SqlStdOperatorTable.UNNEST;
}
{
    [ <LATERAL> { lateral = true; } ]
    (
        <LBRACE> <OJ> table = FromClause() <RBRACE> { return table; }
    |
        table = ParenthesizedExpression(context) { table = addLateral(table, lateral); }
    |
        LOOKAHEAD(2) <UNNEST> { s = span(); }
        arguments = ParenthesizedQueryOrCommaList(ExprContext.ACCEPT_SUB_QUERY)
        [ LOOKAHEAD(2) <WITH> <ORDINALITY> { unnest = SqlStdOperatorTable.UNNEST_WITH_ORDINALITY; } ]
        { table = unnest.createCall(s.end(this), arguments.getList()); }
    |
        table = TableFunctionCall() { table = addLateral(table, lateral); }
    |
        name = CompoundTableIdentifier()
        ( LOOKAHEAD(1) table = ImplicitTableFunctionCallArgs(name) | { table = name; } )
    )
    [ LOOKAHEAD(2) table = Pivot(table) ]
    [ LOOKAHEAD(2) table = Unpivot(table) ]
    alias = AliasOpt()
    [ LOOKAHEAD(<LPAREN>, { getToken(0).kind != RPAREN }) columns = ParenthesizedSimpleIdentifierList() ]
    { return alias == null ? table : Nodes.aliased(checkNotJoin(table), alias, columns); }
}

SqlLiteral JoinType() :
{
    JoinType type = JoinType.INNER;
}
{
    [
        <INNER>
    |   <CROSS> { type = JoinType.CROSS; }
    |   ( <LEFT> { type = JoinType.LEFT; } | <RIGHT> { type = JoinType.RIGHT; } | <FULL> { type = JoinType.FULL; } )
        [ <OUTER> ]
    ]
    <JOIN> { return type.symbol(getPos()); }
}

/** CUBE is a name unless a parenthesis follows. */
void AddGroupingElement(List<SqlNode> list) :
{
    final Span s;
    final SqlOperator operator;
    final List<SqlNode> parts;
}
{
    LOOKAHEAD(2) <GROUPING> { s = span(); } <SETS> <LPAREN> parts = GroupingElementList() <RPAREN> {
        list.add(SqlStdOperatorTable.GROUPING_SETS.createCall(s.end(this), parts));
    }
|
    LOOKAHEAD(2)
    ( <ROLLUP> { operator = SqlStdOperatorTable.ROLLUP; } | <CUBE> { operator = SqlStdOperatorTable.CUBE; } )
    { s = span(); } <LPAREN> parts = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY) <RPAREN> {
        list.add(operator.createCall(s.end(this), parts));
    }
|
    LOOKAHEAD(2) <LPAREN> { s = span(); } <RPAREN> { list.add(new SqlNodeList(s.end(this))); }
|
    AddExpression(list, ExprContext.ACCEPT_SUB_QUERY)
}

SqlNode OrderByLimitOpt(SqlNode query) :
{
    SqlNodeList order = SqlNodeList.EMPTY;
    final PagingClauses paging = new PagingClauses(query);
}
{
    [ LOOKAHEAD(1) order = OrderBy(query.isA(SqlKind.QUERY)) ]
    (
        LOOKAHEAD(1) PagingClause(paging)
    |
        LOOKAHEAD(2) <LBRACE> Limit(paging) [ PagingClause(paging) ] <RBRACE>
    )*
    [
        LOOKAHEAD(<FOR> <UPDATE>) <FOR> {
            Nodes.refuse(getPos(), "FOR UPDATE is not supported; use SET score = score + ?, or a transaction");
        }
    ]
    { return paging.toQuery(order, getPos()); }
}

void PagingClause(PagingClauses paging) :
{
    SqlNode count = SqlLiteral.createExactNumeric("1", SqlParserPos.ZERO);
    boolean percent = false;
    boolean ties = false;
}
{
    Limit(paging)
|
    <OFFSET> count = OtherOperation() [ LOOKAHEAD(1) ( <ROW> | <ROWS> ) ] { paging.setOffset(count); }
|
    <FETCH> ( <FIRST> | <NEXT> )
    [ LOOKAHEAD({ !Lookahead.isRows(getToken(1)) }) count = OtherOperation() [ <PERCENT> { percent = true; } ] ]
    ( <ROW> | <ROWS> ) ( <ONLY> | <WITH> <TIES> { ties = true; } )
    { paging.setFetch(PagingClauses.fetch(count, percent, ties)); }
}

/** In LIMIT m, n the first is the offset. */
void Limit(PagingClauses paging) :
{
    SqlNode count;
}
{
    <LIMIT>
    (
        LOOKAHEAD(1) <ALL>
    |
        count = OtherOperation()
        (
            LOOKAHEAD(1) <COMMA> { paging.setOffset(count); }
            ( LOOKAHEAD(1) <ALL> | count = OtherOperation() { paging.setFetch(count); } )
        |
            { paging.setFetch(count); }
        )
    )
}

SqlWindow WindowSpecification() :
{
    final Span s;
    SqlIdentifier base = null;
    SqlNodeList partition = SqlNodeList.EMPTY;
    SqlNodeList order = SqlNodeList.EMPTY;
    boolean rows = false;
    boolean groups = false;
    SqlNode start = null;
    SqlNode end = null;
    SqlLiteral exclusion = SqlWindow.createExcludeNoOthers(SqlParserPos.ZERO);
}
{
    <LPAREN> { s = span(); }
    [ LOOKAHEAD(SimpleIdentifier(), { !Lookahead.startsWindowPart(getToken(1)) }) base = SimpleIdentifier() ]
    [ <PARTITION> <BY> partition = ExpressionCommaList(span(), ExprContext.ACCEPT_NON_QUERY) ]
    [ order = OrderBy(true) ]
    [
        ( <ROWS> { rows = true; } | <RANGE> | <GROUPS> { groups = true; } )
        ( LOOKAHEAD(1) <BETWEEN> start = WindowRange() <AND> end = WindowRange() | start = WindowRange() )
        exclusion = WindowExclusion()
    ]
    <RPAREN> {
        if (groups) {
            rows = dev.zset.sql.internal.parse.GroupsFrames.mark(start, end);
        }
        return SqlWindow.create(null, base, partition, order, SqlLiteral.createBoolean(rows, s.pos()),
            start, end, null, exclusion, s.end(this));
    }
}

/** MATERIALIZED is a hint, which is ignored. */
void AddWithItem(List<SqlWithItem> list, SqlLiteral recursive) :
{
    final SqlIdentifier name;
    SqlNodeList columns = null;
    final SqlNode query;
}
{
    name = SimpleIdentifier() [ columns = ParenthesizedSimpleIdentifierList() ]
    <AS> [ [ <NOT> ] <MATERIALIZED> ] query = ParenthesizedExpression(ExprContext.ACCEPT_QUERY)
    { list.add(new SqlWithItem(name.getParserPosition(), name, columns, query, recursive)); }
}
