// C has no exceptions, so a refusal comes back as a result.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Account {
    long long (*available)(const struct Account *);
    long long balance, limit;
} Account;

long long plain_available(const Account *account) { return account->balance; }
long long credit_available(const Account *account) { return account->balance + account->limit; }

void deposit(Account *account, int amount) { account->balance += amount; }

bool withdraw(Account *account, int amount) {
    if (amount > account->available(account)) return false;
    account->balance -= amount;
    return true;
}

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

bool transfer(Account *payer, Account *payee, int amount) {
    if (!withdraw(payer, amount)) return false;
    deposit(payee, amount);
    return true;
}

int main(void) {
    int customers, transfers;
    if (scanf("%d %d", &customers, &transfers) != 2) return 1;
    Account *accounts = malloc(customers * sizeof(Account));
    for (int i = 0; i < customers; i++) {
        if ((i + 1) % 3 == 0) accounts[i] = (Account){credit_available, random_below(5000), 1000};
        else accounts[i] = (Account){plain_available, random_below(5000), 0};
    }
    long long moved = 0, refused = 0, richest = 0;
    for (int i = 0; i < transfers; i++) {
        Account *payer = &accounts[random_below(customers)];
        Account *payee = &accounts[random_below(customers)];
        int amount = 1 + random_below(200);
        if (transfer(payer, payee, amount)) moved += amount;
        else refused++;
    }
    for (int i = 0; i < customers; i++) {
        if (accounts[i].balance > richest) richest = accounts[i].balance;
    }
    printf("moved %lld, refused %lld, richest %lld\n", moved, refused, richest);
    free(accounts);
    return 0;
}
