<#-- Queries. Joins, GROUP BY, WITH and the lists of items are Calcite's. -->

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

/** Until {@link #OrderByLimitOpt} moves it, a select's fetch is its TOP. */
SqlSelect SqlSelect() :
{
    final Span s;
    final List<SqlNode> items = new ArrayList<SqlNode>();
    final SqlNodeList keywords = new SqlNodeList(SqlParserPos.ZERO);
    SqlNode top = null;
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
        <DISTINCT> { keywords.add(SqlSelectKeyword.DISTINCT.symbol(getPos())); }
        [ <ON> { Nodes.refuse(getPos(), "DISTINCT ON is not supported; use QUALIFY ROW_NUMBER() OVER (PARTITION BY ...) = 1"); } ]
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
            where, groups, having, windows, qualify, null, null, top, null);
    }
}

SqlNode Top() :
{
    final SqlNode count;
}
{
    <TOP> ( <LPAREN> count = UnsignedNumericLiteralOrParam() <RPAREN> | count = UnsignedNumericLiteralOrParam() )
    [
        LOOKAHEAD(1) ( <PERCENT> | <WITH> ) { Nodes.refuse(getPos(), "TOP takes only a number of rows"); }
    ]
    { return count; }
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
    [
        LOOKAHEAD(( <EXCEPT> | <EXCLUDE> ) <LPAREN> SimpleIdentifier()) list = StarExcludeList() {
            return new SqlStarExclude(Span.of(e).end(this), Nodes.star(e), list);
        }
    |
        LOOKAHEAD(2) list = StarReplaceList() {
            return new SqlStarReplace(Span.of(e).end(this), Nodes.star(e), list);
        }
    ]
    { return e; }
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
    SqlNode count = null;
}
{
    Limit(paging)
|
    <OFFSET> count = RowCount() [ LOOKAHEAD(1) ( <ROW> | <ROWS> ) ] { paging.setOffset(count); }
|
    <FETCH> ( <FIRST> | <NEXT> ) [ LOOKAHEAD({ !Lookahead.isRows(getToken(1)) }) count = RowCount() ]
    ( <ROW> | <ROWS> ) {
        paging.setFetch(count != null ? count : SqlLiteral.createExactNumeric("1", SqlParserPos.ZERO));
    }
    (
        <ONLY>
    |
        <WITH> { Nodes.refuse(getPos(), "WITH TIES is not supported; use WHERE place <= n on a leaderboard, or QUALIFY RANK() OVER (...) <= n"); }
        <TIES>
    )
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
        count = RowCount()
        (
            LOOKAHEAD(1) <COMMA> { paging.setOffset(count); }
            ( LOOKAHEAD(1) <ALL> | count = RowCount() { paging.setFetch(count); } )
        |
            { paging.setFetch(count); }
        )
    )
}

SqlNode RowCount() :
{
    final Token clause = token;
    final SqlParserPos place = getPos();
    final SqlNode count;
}
{
    count = OtherOperation() {
        if (!(count instanceof SqlNumericLiteral || count instanceof SqlDynamicParam)) {
            Nodes.refuse(place, clause.image + " takes a number or a ?, not an expression");
        }
        return count;
    }
}

SqlWindow WindowSpecification() :
{
    final Span s;
    SqlIdentifier base = null;
    SqlNodeList partition = SqlNodeList.EMPTY;
    SqlNodeList order = SqlNodeList.EMPTY;
    boolean rows = false;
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
        ( <ROWS> { rows = true; } | <RANGE> )
        ( LOOKAHEAD(1) <BETWEEN> start = WindowRange() <AND> end = WindowRange() | start = WindowRange() )
        exclusion = WindowExclusion()
    ]
    <RPAREN> {
        return SqlWindow.create(null, base, partition, order, SqlLiteral.createBoolean(rows, s.pos()),
            start, end, null, exclusion, s.end(this));
    }
}
