#include <stdio.h>

int main(void) {
    int count;
    if (scanf("%d", &count) != 1) return 1;
    for (int i = 1; i <= count; i++) printf("%d\n", i * 7);
    return 0;
}
