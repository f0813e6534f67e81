package dev.zset.jdbc.internal.dialect;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.NullOrdering;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.pagination.LimitHandler;
import org.hibernate.dialect.pagination.OffsetFetchLimitHandler;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.env.spi.IdentifierCaseStrategy;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelper;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelperBuilder;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.SqlAstTranslatorFactory;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslator;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslatorFactory;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.ast.tree.predicate.LikePredicate;
import org.hibernate.sql.exec.spi.JdbcOperation;
import org.jspecify.annotations.Nullable;

/** Where this driver's SQL departs from Hibernate's defaults. It keeps to what 6.6 and 7 share. */
public final class HibernateDialect extends Dialect {
  public HibernateDialect(DialectResolutionInfo info) {
    super(info);
  }

  @Override
  public void initializeFunctionRegistry(FunctionContributions contributions) {
    super.initializeFunctionRegistry(contributions);
    new CommonFunctionFactory(contributions).windowFunctions();
  }

  /** A table is a key, so its letter case counts. Hibernate would look it up in upper case. */
  @Override
  public IdentifierHelper buildIdentifierHelper(
      IdentifierHelperBuilder builder, @Nullable DatabaseMetaData metadata) throws SQLException {
    builder.setUnquotedCaseStrategy(IdentifierCaseStrategy.MIXED);
    builder.setQuotedCaseStrategy(IdentifierCaseStrategy.MIXED);
    return super.buildIdentifierHelper(builder, null);
  }

  @Override
  public boolean supportsWindowFunctions() {
    return true;
  }

  @Override
  public LimitHandler getLimitHandler() {
    return OffsetFetchLimitHandler.INSTANCE;
  }

  /** Hibernate leaves out a NULLS FIRST or NULLS LAST that it takes for the default. */
  @Override
  public NullOrdering getNullOrdering() {
    return NullOrdering.SMALLEST;
  }

  @Override
  public void appendBooleanValueString(SqlAppender sql, boolean value) {
    sql.appendSql(value);
  }

  @Override
  public SqlAstTranslatorFactory getSqlAstTranslatorFactory() {
    return new StandardSqlAstTranslatorFactory() {
      @Override
      protected <T extends JdbcOperation> SqlAstTranslator<T> buildTranslator(
          SessionFactoryImplementor sessions, Statement statement) {
        return new Translator<>(sessions, statement);
      }
    };
  }

  private static final class Translator<T extends JdbcOperation>
      extends StandardSqlAstTranslator<T> {
    Translator(SessionFactoryImplementor sessions, Statement statement) {
      super(sessions, statement);
    }

    /** A backslash escapes by default in our LIKE, and is plain text in JPQL's. */
    @Override
    public void visitLikePredicate(LikePredicate like) {
      super.visitLikePredicate(like);
      if (like.getEscapeCharacter() == null) {
        appendSql(" escape ''");
      }
    }
  }
}
