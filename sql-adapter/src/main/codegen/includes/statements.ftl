<#-- Statements. Each becomes a StatementNode. -->

StatementNode Statement() :
{
    StatementNode statement;
}
{
    (
        <EXPLAIN> [ LOOKAHEAD(2) <PLAN> <FOR> ] statement = PlainStatement() {
            statement = new Explain(statement);
        }
    |
        statement = PlainStatement()
    )
    ( <SEMICOLON> )* <EOF> { return statement; }
}

StatementNode PlainStatement() :
{
    final StatementNode statement;
    final SqlNodeList with;
    final StatementNode.Write write;
    SqlNode query;
}
{
    (
        LOOKAHEAD(1) statement = RowChange()
    |   LOOKAHEAD(<CREATE> [ <OR> <REPLACE> ] [ <TEMP> | <TEMPORARY> ] <VIEW>) statement = CreateView()
    |   LOOKAHEAD(2) statement = DropView()
    |   LOOKAHEAD(1) statement = Create()
    |   LOOKAHEAD(1) statement = Drop()
    |   LOOKAHEAD(1) statement = Alter()
    |   LOOKAHEAD(1) with = WithList()
        (
            LOOKAHEAD(1) write = RowChange() { statement = new With(with, write); }
        |
            query = LeafQueryOrExpr(ExprContext.ACCEPT_QUERY) query = SetOperations(query)
            query = OrderByLimitOpt(addWith(with, query)) { statement = new Query(query); }
        )
    |   LOOKAHEAD({ Lookahead.isOtherStatement(getToken(1)) }) { statement = null; Nodes.refuseStatement(getToken(1)); }
    |   query = SqlStmt() { statement = new Query(query); }
    )
    { return statement; }
}

StatementNode.Write RowChange() :
{
    final StatementNode.Write write;
    final Span s;
    final List<SqlNode> items = new ArrayList<SqlNode>();
}
{
    ( write = Insert() | write = Update() | write = Delete() | write = Merge() )
    [
        <RETURNING> { s = span(); } AddSelectItem(items) ( <COMMA> AddSelectItem(items) )* {
            Nodes.checkColumnCount(items);
            return new Returning(write, Queries.select(items, null, null, s.end(this)));
        }
    ]
    { return write; }
}

/** Calcite's parser class calls this, and knows only queries through it. */
SqlNode SqlStmt() :
{
    final SqlNode query;
}
{
    query = OrderedQueryOrExpr(ExprContext.ACCEPT_QUERY) { return query; }
}

TargetName TargetName() :
{
    final SqlIdentifier table;
    final SqlIdentifier alias;
}
{
    table = CompoundTableIdentifier() alias = AliasOpt() { return new TargetName(table, alias); }
}

StatementNode.Write Insert() :
{
    final boolean upsert;
    final StatementNode.Write conflict;
    SqlIdentifier alias = null;
    final SqlIdentifier table;
    final SqlNodeList columns;
    final SqlNode source;
}
{
    ( <INSERT> { upsert = false; } | <UPSERT> { upsert = true; } )
    <INTO> table = CompoundTableIdentifier() [ <AS> alias = SimpleIdentifier() ]
    columns = ColumnsOpt() source = InsertedRows()
    { final Insert insert = new Insert(new TargetName(table, alias), columns, source, upsert); }
    [ <ON> conflict = OnConflict(insert) { return conflict; } ]
    { return insert; }
}

StatementNode.Write OnConflict(Insert insert) :
{
    final SqlNodeList key;
    Assignments assignments = null;
    SqlNode where = null;
}
{
    <DUPLICATE> {
        Nodes.refuse(getPos(), "ON DUPLICATE KEY is not supported; use ON CONFLICT (member) DO UPDATE SET score = EXCLUDED.score");
        return null;
    }
|
    <CONFLICT> [ key = ParenthesizedSimpleIdentifierList() { TableRules.checkMergeKey(key); } ]
    [ <ON> { Nodes.refuse(getPos(), "ON CONSTRAINT is not supported; write ON CONFLICT (member)"); } ]
    <DO> ( <NOTHING> | <UPDATE> assignments = Assignments() [ where = Where() ] )
    { return new OnConflict(insert, assignments, where); }
}

SqlNodeList ColumnsOpt() :
{
    final SqlNodeList columns;
    SqlIdentifier column;
}
{
    LOOKAHEAD(<LPAREN> SimpleIdentifier())
    <LPAREN> { columns = new SqlNodeList(getPos()); } column = CompoundIdentifier() { columns.add(column); }
    ( <COMMA> column = CompoundIdentifier() { columns.add(column); } )*
    <RPAREN> { return columns; }
|
    { return null; }
}

SqlNode InsertedRows() :
{
    final SqlNode rows;
}
{
    ( LOOKAHEAD(1) <VALUE> rows = Rows() | rows = SqlStmt() ) { return rows; }
}

StatementNode.Write Update() :
{
    final TargetName target;
    final Assignments assignments;
    SqlNode from = null;
    final SqlNode rows;
}
{
    <UPDATE> target = TargetName() assignments = Assignments() [ <FROM> from = FromClause() ]
    rows = ChosenRows(from) { return new Update(target, assignments, rows); }
}

/** The clauses that choose a write's rows, as a query that still lacks its items and its target. */
SqlNode ChosenRows(SqlNode from) :
{
    final Span s = span();
    SqlNode where = null;
    final SqlNode rows;
}
{
    [ where = Where() ]
    rows = OrderByLimitOpt(Queries.select(SqlNodeList.EMPTY, from, where, s.pos())) { return rows; }
}

Assignments Assignments() :
{
    final SqlNodeList columns;
    final SqlNodeList values;
}
{
    <SET> { columns = new SqlNodeList(getPos()); values = new SqlNodeList(getPos()); }
    AddAssignment(columns, values) ( <COMMA> AddAssignment(columns, values) )*
    { return new Assignments(columns, values); }
}

void AddAssignment(SqlNodeList columns, SqlNodeList values) :
{
    final SqlNode column;
}
{
    ( column = CompoundIdentifier() | column = ParenthesizedSimpleIdentifierList() ) { columns.add(column); }
    <EQ> AddExpression(values, ExprContext.ACCEPT_SUB_QUERY)
}

StatementNode.Write Delete() :
{
    final TargetName target;
    SqlNode from = null;
    final SqlNode rows;
}
{
    <DELETE> <FROM> target = TargetName() [ <USING> from = FromClause() ]
    rows = ChosenRows(from) { return new Delete(target, rows); }
}

/** The standard's MERGE, or H2's, which is an UPSERT. */
StatementNode.Write Merge() :
{
    final SqlIdentifier table;
    final SqlIdentifier alias;
    final SqlNodeList columns;
    final SqlNodeList key;
    final SqlNode source;
    final SqlNode condition;
    final List<When> clauses = new ArrayList<When>();
    When clause;
}
{
    <MERGE> <INTO> table = CompoundTableIdentifier()
    (
        LOOKAHEAD([ <AS> ] [ SimpleIdentifier() ] <USING>)
        alias = AliasOpt() <USING> source = TableRef() <ON> condition = Expression(ExprContext.ACCEPT_SUB_QUERY)
        ( clause = When() { clauses.add(clause); } )+
        { return new Merge(new TargetName(table, alias), source, condition, clauses); }
    |
        columns = ColumnsOpt()
        [ LOOKAHEAD(2) <KEY> key = ParenthesizedSimpleIdentifierList() { TableRules.checkMergeKey(key); } ]
        source = InsertedRows() { return new Insert(new TargetName(table, null), columns, source, true); }
    )
}

When When() :
{
    SqlNode condition = null;
    final Assignments assignments;
    final SqlNodeList columns;
    final SqlNode row;
}
{
    <WHEN>
    (
        <MATCHED> [ <AND> condition = Expression(ExprContext.ACCEPT_SUB_QUERY) ] <THEN>
        (
            <UPDATE> assignments = Assignments() { return new When.Update(condition, assignments); }
        |
            <DELETE> { return new When.Delete(condition); }
        )
    |
        <NOT> <MATCHED> [ <AND> condition = Expression(ExprContext.ACCEPT_SUB_QUERY) ] <THEN>
        <INSERT> columns = ColumnsOpt() <VALUES> row = RowConstructor() {
            return new When.Insert(condition, columns, (SqlCall) row);
        }
    )
}

/** Tools that overwrite a table drop it and create it again. Creating it has nothing to do. */
StatementNode Create() :
{
    final SqlIdentifier table;
    final TableRules rules;
    final SqlNodeList columns;
    final SqlNode query;
    boolean ifNotExists = false;
}
{
    <CREATE> { rules = new TableRules(getPos()); }
    ( <TABLE> | { rules.refuseShape(); } )
    [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { ifNotExists = true; } ]
    table = CompoundTableIdentifier()
    (
        LOOKAHEAD([ ParenthesizedSimpleIdentifierList() ] <AS>) columns = ColumnsOpt() <AS> query = SqlStmt()
        [
            <WITH>
            [ <NO> { Nodes.refuse(getPos(), "WITH NO DATA is not supported; a set exists once INSERT or ZADD gives it a member"); } ]
            <DATA>
        ]
        { return new CreateTableAs(new Insert(new TargetName(table, null), columns, query, false), ifNotExists); }
    |
        ( <LPAREN> | { rules.refuseShape(); } )
        TableElement(rules) ( <COMMA> TableElement(rules) )* <RPAREN>
        { rules.finish(getToken(1)); return new CreateTable(new TargetName(table, null), ifNotExists); }
    )
}

/** A table's name is all that can be altered. */
StatementNode Alter() :
{
    final TableRules rules;
    final SqlIdentifier table;
    final SqlIdentifier newName;
    boolean ifExists = false;
}
{
    <ALTER> { rules = new TableRules(getPos()); }
    ( <TABLE> | { rules.refuseShape(); } )
    [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    table = CompoundTableIdentifier()
    ( LOOKAHEAD(2) <RENAME> <TO> | { rules.refuseShape(); } )
    newName = CompoundTableIdentifier()
    { return new RenameTable(new TargetName(table, null), new TargetName(newName, null), ifExists); }
}

void TableElement(TableRules rules) :
{
    final SqlIdentifier column;
    final SqlNodeList key = new SqlNodeList(SqlParserPos.ZERO);
}
{
    (
        LOOKAHEAD(<CONSTRAINT> | <PRIMARY> | <UNIQUE> | <CHECK> | <FOREIGN>)
        [ <CONSTRAINT> SimpleIdentifier() ]
        [
            UniqueKey() <LPAREN> AddKeyColumn(key) ( <COMMA> AddKeyColumn(key) )* <RPAREN> { rules.unique(key); }
        ]
    |
        column = SimpleIdentifier()
        ColumnType() { rules.column(column); }
        ( LOOKAHEAD(2) ColumnRule(rules, column) )*
    )
    { rules.endElement(getToken(1)); }
}

/** What a column can say that a set keeps, or that promises nothing. */
void ColumnRule(TableRules rules, SqlIdentifier column) :
{
    final SqlIdentifier collation;
}
{
    <CONSTRAINT> SimpleIdentifier()
|   [ <NOT> | <DEFAULT_> ] <NULL>
|   UniqueKey() { rules.unique(SqlNodeList.of(column)); }
|   <COMMENT> StringLiteral()
|   <CHARACTER> <SET> SimpleIdentifier()
|   <COLLATE> collation = CompoundIdentifier() { rules.collate(collation); }
}

void UniqueKey() : {}
{
    ( <PRIMARY> <KEY> | <UNIQUE> ) [ <CLUSTERED> | <NONCLUSTERED> ]
}

void AddKeyColumn(SqlNodeList key) :
{
    final SqlIdentifier column;
}
{
    column = SimpleIdentifier() [ <ASC> | <DESC> ] { key.add(column); }
}

/** Tools name types in their own dialects, and a set's are fixed, so any name will do. */
void ColumnType() : {}
{
    ( LOOKAHEAD(SimpleIdentifier(), { !Lookahead.startsRule(getToken(1)) }) SimpleIdentifier() )*
    [ <LPAREN> ( UnsignedIntLiteral() | Identifier() ) [ <COMMA> UnsignedIntLiteral() | Identifier() ] <RPAREN> ]
    ( LOOKAHEAD({ Lookahead.endsColumnType(getToken(1)) }) { getNextToken(); } )*
}

/** Redis has no empty sets, so emptying a table and dropping it are the same. */
StatementNode Drop() :
{
    final SqlIdentifier table;
    boolean ifExists = false;
}
{
    ( <DROP> <TABLE> [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ] | <TRUNCATE> [ <TABLE> ] )
    table = CompoundTableIdentifier() [ <CASCADE> | <RESTRICT> ] {
        Nodes.expectEnd(getToken(1));
        return new DropTable(new TargetName(table, null), ifExists);
    }
}
