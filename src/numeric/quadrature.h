/* Gauss–Legendre rules on [0, 1], from GSL's tables. */
#pragma once

enum {
    BT_GAUSS_MOST = 32
};

typedef struct {
    int count;
    double node[BT_GAUSS_MOST]; /* rising */
    double weight[BT_GAUSS_MOST];
    /* Σⱼ partial[i][j] f(node[j]) is the integral of f from 0 to node[i]. It gives a nested integral, such as an
     * area, from one set of values of f. */
    double partial[BT_GAUSS_MOST][BT_GAUSS_MOST];
} BtGaussRule;

/* The rule of 1 to BT_GAUSS_MOST nodes. It lives as long as the program, and any thread may ask. */
const BtGaussRule *bt_gauss_rule(int count);
