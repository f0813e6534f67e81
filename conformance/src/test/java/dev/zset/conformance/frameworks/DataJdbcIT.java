package dev.zset.conformance.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.data.annotation.Id;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.jdbc.repository.query.Modifying;
import org.springframework.data.jdbc.repository.query.Query;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.data.repository.PagingAndSortingRepository;
import org.springframework.data.repository.query.Param;

/** Spring Data JDBC, which must find the dialect by itself. */
class DataJdbcIT extends BootApplicationTest {
  @EnableAutoConfiguration(
      exclude = {HibernateJpaAutoConfiguration.class, DataJpaRepositoriesAutoConfiguration.class})
  @EnableJdbcRepositories(considerNestedRepositories = true)
  static class Application {}

  /** Its name is its table's. */
  @Table
  record Scoreboard(@Id String member, double score, Long rank) {}

  @Table("Daily:2026-01-01")
  record Daily(@Id String member, double score) {}

  interface Scores
      extends ListCrudRepository<Scoreboard, String>,
          PagingAndSortingRepository<Scoreboard, String> {
    List<Scoreboard> findTop2ByScoreLessThanOrderByRankDesc(double score);

    List<Scoreboard> findByMemberStartingWith(String prefix);

    @Modifying
    @Query("UPDATE scoreboard SET score = score + :bonus WHERE score < :below")
    int award(@Param("bonus") double bonus, @Param("below") double below);
  }

  @Override
  Class<?> application() {
    return Application.class;
  }

  private Scores scores() {
    return bean(Scores.class);
  }

  @Test
  void finds() {
    assertThat(scores().findById("mo")).contains(new Scoreboard("mo", 50, 2L));
    assertThat(scores().existsById("nobody")).isFalse();
    assertThat(scores().findTop2ByScoreLessThanOrderByRankDesc(90))
        .map(Scoreboard::member)
        .containsExactly("kai", "gus");
    assertThat(scores().findByMemberStartingWith("k"))
        .map(Scoreboard::member)
        .containsExactly("kai");
    assertThat(scores().findByMemberStartingWith("_")).isEmpty();
  }

  @Test
  void pages() {
    Page<Scoreboard> page = scores().findAll(PageRequest.of(1, 2, Sort.by("rank").descending()));
    assertThat(page).map(Scoreboard::member).containsExactly("gus", "mo");
    assertThat(page.getTotalElements()).isEqualTo(6);
  }

  @Test
  void savesInsertsAndDeletes() {
    scores().save(new Scoreboard("mo", 99, 2L));
    bean(JdbcAggregateTemplate.class).insert(new Scoreboard("al", 1.5, null));
    scores().deleteById("zed");
    scores().deleteAllById(List.of("gus", "kai"));

    assertThat(raw("ZRANGE scoreboard 0 -1")).containsExactly("al", "pat", "ivy", "mo");
    assertThat(raw("ZMSCORE scoreboard al mo")).containsExactly("1.5", "99");
  }

  @Test
  void upsertsIntoAKeyThatNeedsQuotes() {
    JdbcAggregateTemplate template = bean(JdbcAggregateTemplate.class);
    template.upsert(new Daily("al", 1));
    template.upsert(new Daily("al", 2));
    assertThat(raw("ZSCORE Daily:2026-01-01 al")).containsExactly("2");

    template.upsert(new Scoreboard("mo", 3, 2L));
    assertThat(raw("ZSCORE scoreboard mo")).containsExactly("3");
  }

  @Test
  void updatesInBulk() {
    assertThat(scores().award(0.5, 50)).isEqualTo(2);
    assertThat(raw("ZMSCORE scoreboard zed pat mo")).containsExactly("0.5", "20.5", "50");
  }
}
