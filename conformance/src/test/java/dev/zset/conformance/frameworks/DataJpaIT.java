package dev.zset.conformance.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.Immutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.data.jdbc.autoconfigure.DataJdbcRepositoriesAutoConfiguration;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.query.Param;
import org.springframework.transaction.annotation.Transactional;

/** Spring Data JPA over Hibernate, which must find the dialect by itself. */
class DataJpaIT extends BootApplicationTest {
  @EnableAutoConfiguration(exclude = DataJdbcRepositoriesAutoConfiguration.class)
  @EnableJpaRepositories(considerNestedRepositories = true)
  static class Application {}

  @Entity(name = "Player")
  @Table(name = "scoreboard")
  static class Player {
    @Id String member;
    double score;
    Long rank;

    Player() {}

    Player(String member, double score) {
      this.member = member;
      this.score = score;
    }

    @Override
    public String toString() {
      return member;
    }
  }

  @Entity(name = "Standing")
  @Immutable
  @Table(schema = "leaderboards", name = "scoreboard")
  static class Standing {
    @Id String member;
    long place;
  }

  interface Players extends JpaRepository<Player, String> {
    List<Player> findTop2ByScoreLessThanOrderByRankDesc(double score);

    List<Player> findByMemberStartingWithIgnoreCase(String prefix);

    @Query(nativeQuery = true, value = "SELECT * FROM scoreboard WHERE score > :min ORDER BY rank")
    Page<Player> above(@Param("min") double min, Pageable page);

    @Transactional
    @Modifying
    @Query("update Player p set p.score = p.score + :bonus where p.score < :below")
    int award(@Param("bonus") double bonus, @Param("below") double below);
  }

  @Override
  Class<?> application() {
    return Application.class;
  }

  private Players players() {
    return bean(Players.class);
  }

  @Test
  void finds() {
    Player mo = players().findById("mo").orElseThrow();
    assertThat(mo.score).isEqualTo(50);
    assertThat(mo.rank).isEqualTo(2);
    assertThat(players().findById("nobody")).isEmpty();
    assertThat(players().existsById("zed")).isTrue();
    assertThat(players().findAllById(List.of("ivy", "nobody"))).hasToString("[ivy]");
    assertThat(players().findTop2ByScoreLessThanOrderByRankDesc(90)).hasToString("[kai, gus]");
    assertThat(players().findByMemberStartingWithIgnoreCase("K")).hasToString("[kai]");
    assertThat(players().findByMemberStartingWithIgnoreCase("_")).isEmpty();
    assertThat(bean(EntityManager.class).find(Standing.class, "gus").place).isEqualTo(2);
  }

  @Test
  void pages() {
    Page<Player> page = players().findAll(PageRequest.of(1, 2, Sort.by("rank").descending()));
    assertThat(page.getContent()).hasToString("[gus, mo]");
    assertThat(page.getTotalElements()).isEqualTo(6);

    Page<Player> above = players().above(10, PageRequest.of(1, 2));
    assertThat(above.getContent()).hasToString("[gus, kai]");
    assertThat(above.getTotalElements()).isEqualTo(5);
  }

  @Test
  void savesNewAndChangedRowsAndDeletes() {
    players().save(new Player("al", 1.5));
    Player mo = players().findById("mo").orElseThrow();
    mo.score = 99;
    players().save(mo);
    players().deleteById("zed");
    players().deleteAllByIdInBatch(List.of("gus", "kai"));

    assertThat(raw("ZRANGE scoreboard 0 -1")).containsExactly("al", "pat", "ivy", "mo");
    assertThat(raw("ZMSCORE scoreboard al mo")).containsExactly("1.5", "99");
  }

  @Test
  void updatesInBulk() {
    assertThat(players().award(0.5, 50)).isEqualTo(2);
    assertThat(raw("ZMSCORE scoreboard zed pat mo")).containsExactly("0.5", "20.5", "50");
  }

  @Test
  void aDuplicateRollsItsTransactionBack() {
    assertThatThrownBy(
            () ->
                inTransaction(
                    () -> {
                      players().saveAndFlush(new Player("al", 1));
                      bean(EntityManager.class).persist(new Player("ivy", 1));
                    }))
        .isInstanceOf(DataIntegrityViolationException.class);
    assertThat(raw("ZMSCORE scoreboard al ivy")).containsExactly(null, "90");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      select avg(score) from Player                                               | [50.0]
      select cast(rank as Double) / 2 from Player where member = 'pat'            | [0.5]
      select cast(16777217 + rank as Double) from Player where member = 'zed'     | [1.6777217E7]
          select cast(score as Float) from Player where member = 'pat'                | [20.0]
      select cast(rank as String) from Player where member = 'pat'                | [1]
      select case when score > 80 then true else false end from Player where rank = 5 | [true]
      select member from Player order by nullif(score, 0) nulls last limit 1      | [pat]
      select member from Player order by nullif(score, 0) desc nulls first limit 1 | [zed]
      select rank() over (order by score desc) from Player order by 1 limit 4     | [1, 2, 2, 4]
      select concat(upper(member), length(member), locate('o', member)) from Player where score = 50 | [MO22]
      select s.place from Standing s join Player p on p.member = s.member where p.rank = 0 | [6]
      select count(*) from Player where concat(member, '\\x') like 'mo\\x'        | [1]
      select count(*) filter (where score > 60) from Player                       | [3]
      select member from Player where member ilike 'I%'                           | [ivy]
      """)
  void answersHql(String query, String rows) {
    assertThat(bean(EntityManager.class).createQuery(query, Object.class).getResultList())
        .hasToString(rows);
  }

  @Test
  void theSchemaValidates() {
    assertThatCode(() -> bean(SessionFactory.class).getSchemaManager().validateMappedObjects())
        .doesNotThrowAnyException();
  }

  @Test
  void aPessimisticLockIsRefusedRatherThanIgnored() {
    assertThatThrownBy(
            () ->
                inTransaction(
                    () ->
                        bean(EntityManager.class)
                            .find(Player.class, "mo", LockModeType.PESSIMISTIC_WRITE)))
        .hasStackTraceContaining("FOR UPDATE is not supported");
  }
}
