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
    final SqlNode query;
}
{
    (
        LOOKAHEAD(1) statement = Insert()
    |   LOOKAHEAD(1) statement = Update()
    |   LOOKAHEAD(1) statement = Delete()
    |   LOOKAHEAD(1) statement = Merge()
    |   LOOKAHEAD(<CREATE> [ <OR> <REPLACE> ] [ <TEMP> | <TEMPORARY> ] <VIEW>) statement = CreateView()
    |   LOOKAHEAD(2) statement = DropView()
    |   LOOKAHEAD(1) statement = Create()
    |   LOOKAHEAD(1) statement = Drop()
    |   LOOKAHEAD({ Lookahead.isOtherStatement(getToken(1)) }) { statement = null; Nodes.refuseStatement(getToken(1)); }
    |   query = SqlStmt() { statement = new Query(query); }
    )
    { return statement; }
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

StatementNode Insert() :
{
    final boolean upsert;
    final SqlIdentifier table;
    final SqlNodeList columns;
    final SqlNode source;
}
{
    ( <INSERT> { upsert = false; } | <UPSERT> { upsert = true; } )
    <INTO> table = CompoundTableIdentifier() columns = ColumnsOpt() source = InsertedRows()
    [
        <ON> { Nodes.refuse(getPos(), "ON " + getToken(1).image + " is not supported; use UPSERT or MERGE"); }
    ]
    { return new Insert(new TargetName(table, null), columns, source, upsert); }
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

StatementNode Update() :
{
    final TargetName target;
    final Assignments assignments;
    SqlNode where = null;
}
{
    <UPDATE> target = TargetName() assignments = Assignments() [ where = Where() ] {
        return new Update(target, assignments, where);
    }
}

Assignments Assignments() :
{
    final SqlNodeList columns;
    final SqlNodeList values;
    SqlIdentifier column;
}
{
    <SET> { columns = new SqlNodeList(getPos()); values = new SqlNodeList(getPos()); }
    column = CompoundIdentifier() { columns.add(column); } <EQ> AddExpression(values, ExprContext.ACCEPT_SUB_QUERY)
    (
        <COMMA> column = CompoundIdentifier() { columns.add(column); }
        <EQ> AddExpression(values, ExprContext.ACCEPT_SUB_QUERY)
    )*
    { return new Assignments(columns, values); }
}

StatementNode Delete() :
{
    final TargetName target;
    SqlNode where = null;
}
{
    <DELETE> <FROM> target = TargetName() [ where = Where() ] { return new Delete(target, where); }
}

/** The standard's MERGE, or H2's, which is an UPSERT. */
StatementNode Merge() :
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
    boolean ifNotExists = false;
}
{
    <CREATE> { rules = new TableRules(getPos()); }
    ( <TABLE> | { rules.refuseShape(); } )
    [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { ifNotExists = true; } ]
    table = CompoundTableIdentifier()
    ( <LPAREN> | { rules.refuseShape(); } )
    TableElement(rules) ( <COMMA> TableElement(rules) )* <RPAREN>
    { rules.finish(getToken(1)); return new CreateTable(new TargetName(table, null), ifNotExists); }
}

void TableElement(TableRules rules) :
{
    final SqlIdentifier column;
    final SqlNodeList key;
}
{
    (
        LOOKAHEAD(<CONSTRAINT> | <PRIMARY> | <UNIQUE> | <CHECK> | <FOREIGN>)
        [ <CONSTRAINT> SimpleIdentifier() ]
        [ ( <PRIMARY> <KEY> | <UNIQUE> ) key = ParenthesizedSimpleIdentifierList() { rules.unique(key); } ]
    |
        column = SimpleIdentifier()
        ColumnType() { rules.column(column); }
        (
            <CONSTRAINT> SimpleIdentifier()
        |   [ <NOT> ] <NULL>
        |   ( <PRIMARY> <KEY> | <UNIQUE> ) { rules.unique(SqlNodeList.of(column)); }
        )*
    )
    { rules.endElement(getToken(1)); }
}

/** Tools name types in their own dialects, and a set's are fixed, so any name will do. */
void ColumnType() : {}
{
    ( LOOKAHEAD(SimpleIdentifier(), { !Lookahead.startsRule(getToken(1)) }) SimpleIdentifier() )*
    [ <LPAREN> ( UnsignedIntLiteral() | Identifier() ) [ <COMMA> UnsignedIntLiteral() | Identifier() ] <RPAREN> ]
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
