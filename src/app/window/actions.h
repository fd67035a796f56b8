#pragma once

#include "app/session/session.h"

/* Gives the session's window its actions and their keys, and brings them up to date with the state. */
void bt_actions_add(BtSession *session);
void bt_actions_update(BtSession *session);
