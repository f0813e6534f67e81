<#-- CREATE VIEW and DROP VIEW. -->

StatementNode CreateView() :
{
    boolean orReplace = false;
    boolean ifNotExists = false;
    final SqlIdentifier name;
    SqlNodeList columns = null;
    final SqlNode query;
}
{
    <CREATE> [ <OR> <REPLACE> { orReplace = true; } ] [ <TEMP> | <TEMPORARY> ] <VIEW>
    [ LOOKAHEAD(2) <IF> <NOT> <EXISTS> { ifNotExists = true; } ]
    name = CompoundTableIdentifier()
    [ columns = ParenthesizedSimpleIdentifierList() ]
    <AS> query = SqlStmt() { return new ViewStatement.Create(name, columns, query, orReplace, ifNotExists); }
}

StatementNode DropView() :
{
    boolean ifExists = false;
    boolean cascade = false;
    final SqlIdentifier name;
}
{
    <DROP> <VIEW> [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    name = CompoundTableIdentifier()
    [ <CASCADE> { cascade = true; } | <RESTRICT> ] { return new ViewStatement.Drop(name, ifExists, cascade); }
}
