// One controller of the module: its Verilated board, and those who watch what it executes.
#pragma once

#include "model/news.h"
#include "watch/advice.h"
#include "watch/data_order.h"
#include "watch/sharing.h"

// The host's side of the wires.
struct port {
    uint16_t levels, driven, wired, unknown;
};

struct controller {
    struct board board;
    struct collector collector;
    struct news news;
    uint8_t done;
    uint16_t pins; // as of the last step

    struct glass *glass; // the record's, or `own_rows` of a 40x4
    struct glass own_rows;

    struct advisor advisor;
    struct start_up start_up;
    struct sharing sharing;
};

void controller_open(struct controller *controller, struct record *record, enum half half);

// Set the pins for the next step. The lower controller of a 40x4 takes E2 for its E.
void controller_set_port(struct controller *controller, struct port port);
void controller_set_lower_port(struct controller *controller, struct port port);

// Fills in `write`, whose step is NULL if no pin has changed. Returns whether a transfer is done.
bool controller_step(struct controller *controller, uint8_t op, struct write *write);

// Brings its glass up to date.
void controller_look(struct controller *controller);

bool controller_is_mid_transfer(const struct controller *controller);
