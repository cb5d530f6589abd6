#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry {
    char *word;
    int count;
    struct Entry *next;
} Entry;

typedef struct {
    Entry **buckets;
    int size, distinct;
} Table;

void add(Table *table, const char *word) {
    int hash = 0;
    for (const char *c = word; *c; c++) hash = (hash * 31 + *c) % 1000003;
    int slot = hash % table->size;
    for (Entry *entry = table->buckets[slot]; entry; entry = entry->next) {
        if (strcmp(entry->word, word) == 0) {
            entry->count++;
            return;
        }
    }
    Entry *entry = malloc(sizeof(Entry));
    *entry = (Entry){strdup(word), 1, table->buckets[slot]};
    table->buckets[slot] = entry;
    table->distinct++;
}

Entry *commonest(const Table *table) {
    Entry *best = NULL;
    for (int slot = 0; slot < table->size; slot++) {
        for (Entry *entry = table->buckets[slot]; entry; entry = entry->next) {
            if (!best || entry->count > best->count) best = entry;
        }
    }
    return best;
}

const char *syllables[] = {"ba", "ka", "da", "ga", "la", "ma", "ni", "po", "si", "tu", "ngay", "han"};
long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

void random_word(char *word) {
    word[0] = '\0';
    int length = 1 + random_below(4);
    for (int i = 0; i < length; i++) strcat(word, syllables[random_below(12)]);
}

int main(void) {
    int words;
    if (scanf("%d", &words) != 1) return 1;
    Table table = {calloc(8191, sizeof(Entry *)), 8191, 0};
    for (int i = 0; i < words; i++) {
        char word[32];
        random_word(word);
        add(&table, word);
    }
    Entry *best = commonest(&table);
    printf("%d different words, %s came %d times\n", table.distinct, best->word, best->count);
    return 0;
}
