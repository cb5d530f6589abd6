// Parses generated JSON into objects and counts them: Json, from the "Are We Fast Yet" suite.
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

typedef struct {
    char *chars;
    size_t length, room;
} Text;

void add_chars(Text *text, const char *chars, size_t count) {
    if (text->length + count >= text->room) {
        text->room = 2 * (text->length + count) + 1;
        text->chars = realloc(text->chars, text->room);
    }
    memcpy(text->chars + text->length, chars, count);
    text->length += count;
    text->chars[text->length] = '\0';
}

void add_text(Text *text, const char *chars) { add_chars(text, chars, strlen(chars)); }

const char *WORDS[] = {"tea", "green apple", "rope", "a \\\"long\\\" way", "lamp", "two\\nlines"};
const char *LITERALS[] = {"true", "false", "null"};

void generate(Text *text, int depth) {
    char part[32];
    if (depth == 0) {
        int kind = random_below(5);
        if (kind < 2) snprintf(part, sizeof part, "%d", random_below(2000) - 500);
        else if (kind < 4) snprintf(part, sizeof part, "\"%s\"", WORDS[random_below(6)]);
        else snprintf(part, sizeof part, "%s", LITERALS[random_below(3)]);
        add_text(text, part);
        return;
    }
    bool named = random_below(2) == 0;
    int parts = 2 + random_below(5);
    add_text(text, named ? "{" : "[");
    for (int i = 1; i <= parts; i++) {
        if (i > 1) add_text(text, ", ");
        if (named) {
            snprintf(part, sizeof part, "\"key%d\": ", i);
            add_text(text, part);
        }
        generate(text, random_below(depth));
    }
    add_text(text, named ? "}" : "]");
}

typedef struct {
    void **cells;
    int size, room;
} Vector;

void add(Vector *vector, void *value) {
    if (vector->size == vector->room) {
        vector->room = vector->room == 0 ? 4 : 2 * vector->room;
        vector->cells = realloc(vector->cells, vector->room * sizeof(void *));
    }
    vector->cells[vector->size++] = value;
}

typedef enum { LITERAL, NUMBER, STRING, ARRAY, OBJECT } Kind;

typedef struct {
    Kind kind;
    union {
        const char *word;
        int number;
        char *text;
        struct {
            Vector names, values;
        };
    };
} Value;

Value *new_value(Value contents) {
    Value *value = malloc(sizeof(Value));
    *value = contents;
    return value;
}

void free_value(Value *value) {
    if (value->kind == STRING) free(value->text);
    if (value->kind == ARRAY || value->kind == OBJECT) {
        for (int i = 0; i < value->names.size; i++) free(value->names.cells[i]);
        for (int i = 0; i < value->values.size; i++) free_value(value->values.cells[i]);
        free(value->names.cells);
        free(value->values.cells);
    }
    free(value);
}

typedef struct {
    long long objects, arrays, strings, numbers, literals, letters, sum;
} Tally;

void count_value(const Value *value, Tally *tally) {
    switch (value->kind) {
    case LITERAL:
        tally->literals++;
        tally->letters += strlen(value->word);
        break;
    case NUMBER:
        tally->numbers++;
        tally->sum += value->number;
        break;
    case STRING:
        tally->strings++;
        tally->letters += strlen(value->text);
        break;
    case ARRAY:
        tally->arrays++;
        for (int i = 0; i < value->values.size; i++) count_value(value->values.cells[i], tally);
        break;
    case OBJECT:
        tally->objects++;
        for (int i = 0; i < value->values.size; i++) {
            tally->letters += strlen(value->names.cells[i]);
            count_value(value->values.cells[i], tally);
        }
        break;
    }
}

typedef struct {
    const char *text;
    int length, at;
    char current;
} Parser;

void advance(Parser *p) {
    p->at++;
    p->current = p->at < p->length ? p->text[p->at] : '\0';
}

void fail(const Parser *p) {
    fprintf(stderr, "bad JSON at %d\n", p->at + 1);
    exit(1);
}

void skip_spaces(Parser *p) {
    while (p->current == ' ' || p->current == '\n') advance(p);
}

bool accept(Parser *p, char wanted) {
    skip_spaces(p);
    if (p->current != wanted) return false;
    advance(p);
    return true;
}

void expect(Parser *p, char wanted) {
    if (!accept(p, wanted)) fail(p);
}

char *read_text(Parser *p) {
    expect(p, '"');
    Text result = {NULL, 0, 0};
    int start = p->at;
    while (p->current != '"') {
        if (p->current == '\0') fail(p);
        if (p->current == '\\') {
            add_chars(&result, p->text + start, p->at - start);
            advance(p);
            add_chars(&result, p->current == 'n' ? "\n" : &p->current, 1);
            start = p->at + 1;
        }
        advance(p);
    }
    add_chars(&result, p->text + start, p->at - start);
    advance(p);
    return result.chars;
}

Value *read_literal(Parser *p, const char *word) {
    for (const char *c = word; *c != '\0'; c++) {
        if (p->current != *c) fail(p);
        advance(p);
    }
    return new_value((Value){.kind = LITERAL, .word = word});
}

Value *read_number(Parser *p) {
    bool negative = accept(p, '-');
    if (!isdigit((unsigned char)p->current)) fail(p);
    int value = 0;
    while (isdigit((unsigned char)p->current)) {
        value = value * 10 + p->current - '0';
        advance(p);
    }
    return new_value((Value){.kind = NUMBER, .number = negative ? -value : value});
}

Value *read_value(Parser *p);

Value *read_object(Parser *p) {
    Value *result = new_value((Value){.kind = OBJECT, .names = {0}, .values = {0}});
    if (accept(p, '}')) return result;
    do {
        add(&result->names, read_text(p));
        expect(p, ':');
        add(&result->values, read_value(p));
    } while (accept(p, ','));
    expect(p, '}');
    return result;
}

Value *read_array(Parser *p) {
    Value *result = new_value((Value){.kind = ARRAY, .names = {0}, .values = {0}});
    if (accept(p, ']')) return result;
    do {
        add(&result->values, read_value(p));
    } while (accept(p, ','));
    expect(p, ']');
    return result;
}

Value *read_value(Parser *p) {
    if (accept(p, '{')) return read_object(p);
    if (accept(p, '[')) return read_array(p);
    if (p->current == '"') return new_value((Value){.kind = STRING, .text = read_text(p)});
    if (p->current == 't') return read_literal(p, "true");
    if (p->current == 'f') return read_literal(p, "false");
    if (p->current == 'n') return read_literal(p, "null");
    return read_number(p);
}

int main(void) {
    int count, rounds;
    if (scanf("%d %d", &count, &rounds) != 2) return 1;
    Text text = {NULL, 0, 0};
    add_text(&text, "[");
    for (int i = 0; i < count; i++) {
        if (i > 0) add_text(&text, ",\n");
        generate(&text, 4);
    }
    add_text(&text, "]");
    Tally tally = {0};
    for (int round = 0; round < rounds; round++) {
        Parser parser = {text.chars, text.length, 0, text.chars[0]};
        Value *value = read_value(&parser);
        count_value(value, &tally);
        free_value(value);
    }
    printf("text %zu, objects %lld, arrays %lld\n", text.length, tally.objects, tally.arrays);
    printf("strings %lld, numbers %lld, literals %lld\n", tally.strings, tally.numbers, tally.literals);
    printf("letters %lld, sum %lld\n", tally.letters, tally.sum);
    free(text.chars);
    return 0;
}
