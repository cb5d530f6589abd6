#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *characters;
    size_t length, capacity;
} Text;

void append(Text *text, const char *piece) {
    size_t added = strlen(piece);
    if (text->length + added > text->capacity) {
        text->capacity = 2 * (text->length + added);
        text->characters = realloc(text->characters, text->capacity);
    }
    memcpy(text->characters + text->length, piece, added);
    text->length += added;
}

Text game(int first, int last) {
    Text text = {NULL, 0, 0};
    for (int i = first; i <= last; i++) {
        if (i % 15 == 0) append(&text, "FizzBuzz");
        else if (i % 3 == 0) append(&text, "Fizz");
        else if (i % 5 == 0) append(&text, "Buzz");
        else {
            char digits[12];
            snprintf(digits, sizeof digits, "%d", i);
            append(&text, digits);
        }
        append(&text, ", ");
    }
    return text;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    long long length = 0, found = 0;
    for (int first = 1; first <= rounds; first++) {
        Text text = game(first, first + n);
        length += text.length;
        for (size_t i = 0; i < text.length; i++) {
            if (text.characters[i] == 'z') found++;
        }
        free(text.characters);
    }
    printf("%lld characters, %lld of them z\n", length, found);
    return 0;
}
