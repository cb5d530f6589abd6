// Simulates a scheduler whose tasks pass packets: Richards, from the "Are We Fast Yet" suite.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { IDLER, WORKER, HANDLER_A, HANDLER_B, DEVICE_A, DEVICE_B, TASKS };
enum { LETTERS = 4 };

typedef struct Packet {
    struct Packet *next;
    int address, value;
    bool work;
    int letters[LETTERS];
} Packet;

// A task's number is also its priority. Each step gives the task to try next.
typedef struct Task Task;
typedef Task *Run(Task *, Packet *);

struct Task {
    Run *run;
    int id;
    Task *lesser;
    Packet *inbox;
    bool waiting, held;
    int turns, bits;         // the idler's
    int handler, letter;     // the worker's
    Packet *jobs, *carriers; // a handler's
    Packet *busy;            // a device's
};

Task *tasks[TASKS];
long long sent = 0, holds = 0, written = 0;

Packet *append(Packet *queue, Packet *packet) {
    packet->next = NULL;
    if (queue == NULL) return packet;
    Packet *last = queue;
    while (last->next != NULL) last = last->next;
    last->next = packet;
    return queue;
}

void free_queue(Packet *queue) {
    while (queue != NULL) {
        Packet *next = queue->next;
        free(queue);
        queue = next;
    }
}

Task *new_task(int id, Run *run) {
    Task *task = malloc(sizeof(Task));
    *task = (Task){.run = run, .id = id, .waiting = true};
    if (id > IDLER) task->lesser = tasks[id - 1];
    return task;
}

void free_task(Task *task) {
    free_queue(task->inbox);
    free_queue(task->jobs);
    free_queue(task->carriers);
    free(task->busy);
    free(task);
}

Task *step(Task *task) {
    if (task->held || (task->waiting && task->inbox == NULL)) return task->lesser;
    Packet *packet = NULL;
    if (task->waiting) {
        packet = task->inbox;
        task->inbox = packet->next;
        task->waiting = false;
    }
    return task->run(task, packet);
}

Task *await(Task *task) {
    task->waiting = true;
    return task;
}

Task *hold(Task *task) {
    holds++;
    task->held = true;
    return task->lesser;
}

Task *release(Task *task, int id) {
    Task *other = tasks[id];
    other->held = false;
    return id > task->id ? other : task;
}

Task *send_packet(Task *task, Packet *packet) {
    Task *other = tasks[packet->address];
    bool first = other->inbox == NULL;
    sent++;
    packet->address = task->id;
    other->inbox = append(other->inbox, packet);
    return first && other->id > task->id ? other : task;
}

Task *run_idler(Task *task, Packet *packet) {
    (void)packet;
    task->turns--;
    if (task->turns == 0) return hold(task);
    if (task->bits % 2 == 0) {
        task->bits = task->bits / 2;
        return release(task, DEVICE_A);
    }
    task->bits = (task->bits / 2) ^ 53256;
    return release(task, DEVICE_B);
}

Task *run_worker(Task *task, Packet *packet) {
    if (packet == NULL) return await(task);
    task->handler = HANDLER_A + HANDLER_B - task->handler;
    packet->address = task->handler;
    packet->value = 0;
    for (int i = 0; i < LETTERS; i++) {
        task->letter = task->letter % 26 + 1;
        packet->letters[i] = task->letter;
    }
    return send_packet(task, packet);
}

Task *run_handler(Task *task, Packet *packet) {
    if (packet != NULL) {
        if (packet->work) task->jobs = append(task->jobs, packet);
        else task->carriers = append(task->carriers, packet);
    }
    Packet *job = task->jobs;
    if (job == NULL) return await(task);
    if (job->value == LETTERS) {
        task->jobs = job->next;
        return send_packet(task, job);
    }
    Packet *carrier = task->carriers;
    if (carrier == NULL) return await(task);
    task->carriers = carrier->next;
    carrier->value = job->letters[job->value++];
    return send_packet(task, carrier);
}

Task *run_device(Task *task, Packet *packet) {
    if (packet != NULL) {
        task->busy = packet;
        written += packet->value;
        return hold(task);
    }
    Packet *done = task->busy;
    if (done == NULL) return await(task);
    task->busy = NULL;
    return send_packet(task, done);
}

void supply(Task *task, int packets, int address, bool work) {
    for (int i = 0; i < packets; i++) {
        Packet *packet = malloc(sizeof(Packet));
        *packet = (Packet){.address = address, .work = work};
        task->inbox = append(task->inbox, packet);
    }
}

void simulate(int turns) {
    tasks[IDLER] = new_task(IDLER, run_idler);
    tasks[IDLER]->turns = turns;
    tasks[IDLER]->bits = 1;
    tasks[IDLER]->waiting = false;
    tasks[WORKER] = new_task(WORKER, run_worker);
    tasks[WORKER]->handler = HANDLER_A;
    tasks[HANDLER_A] = new_task(HANDLER_A, run_handler);
    tasks[HANDLER_B] = new_task(HANDLER_B, run_handler);
    tasks[DEVICE_A] = new_task(DEVICE_A, run_device);
    tasks[DEVICE_B] = new_task(DEVICE_B, run_device);
    supply(tasks[WORKER], 2, WORKER, true);
    supply(tasks[HANDLER_A], 3, DEVICE_A, false);
    supply(tasks[HANDLER_B], 3, DEVICE_B, false);
    Task *task = tasks[DEVICE_B];
    while (task != NULL) task = step(task);
    for (int id = 0; id < TASKS; id++) free_task(tasks[id]);
}

int main(void) {
    int turns, rounds;
    if (scanf("%d %d", &turns, &rounds) != 2) return 1;
    for (int round = 0; round < rounds; round++) simulate(turns);
    printf("sent %lld, holds %lld, written %lld\n", sent, holds, written);
    return 0;
}
