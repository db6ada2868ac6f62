/* Runs workload.sql on a database in memory, and prints the rows. */
#include "workload.h"
#include <sqlite3.h>

static const char script[] = {
#embed "workload.sql" suffix(, 0)
};

static int print_row(void *unused, int columns, char **values, char **names) {
  for (int i = 0; i < columns; i++)
    printf("%s%c", values[i] ? values[i] : "NULL", i + 1 < columns ? '|' : '\n');
  return 0;
}

int main(void) {
  sqlite3 *database;
  REQUIRE(sqlite3_open(":memory:", &database) == SQLITE_OK);
  if (sqlite3_exec(database, script, print_row, NULL, NULL) != SQLITE_OK) {
    fprintf(stderr, "%s\n", sqlite3_errmsg(database));
    return 1;
  }
  /* Short statements, whose cost is in the parser and the planner. */
  for (int i = 1; i <= 200; i++) {
    char *query = sqlite3_mprintf("SELECT name, count(*), max(amount) FROM customer c JOIN sale s ON "
                                  "s.customer = c.id WHERE c.id IN (%d, %d) AND amount > 5 GROUP BY 1",
                                  i, 2 * i);
    REQUIRE(sqlite3_exec(database, query, print_row, NULL, NULL) == SQLITE_OK);
    sqlite3_free(query);
  }
  REQUIRE(sqlite3_close(database) == SQLITE_OK);
}
