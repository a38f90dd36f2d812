#include "model/verilated.h"

#include <Vlcdsim_backpack.h>
#include <Vlcdsim_backpack___024root.h>
#include <Vlcdsim_board.h>
#include <Vlcdsim_board___024root.h>
#include <verilated.h>

// The generated eval() wraps these in message queues for threads, which cost as much as the model.
// NOLINTBEGIN(*reserved-identifier)
void Vlcdsim_board___024root___eval(Vlcdsim_board___024root *root);
void Vlcdsim_backpack___024root___eval(Vlcdsim_backpack___024root *root);
// NOLINTEND(*reserved-identifier)

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a port of 64 bits is read as two words");

namespace {
struct SingleThreadContext : VerilatedContext {
    SingleThreadContext() {
        threads(1);
    }
};

template <typename Model> struct Instance {
    SingleThreadContext context;
    Model model{&context};
};

#if VM_COVERAGE
unsigned closed_instances;
#endif

template <typename Model> void close_instance(void *opened) {
    auto *instance = static_cast<Instance<Model> *>(opened);
    // The model's destructor looks for its context here, and several may be open.
    Verilated::threadContextp(&instance->context);
#if VM_COVERAGE
    instance->context.coveragep()->write((COVERAGE_FOLDER "/" + std::to_string(getpid()) + "-" +
                                          std::to_string(closed_instances++) + ".dat")
                                             .c_str());
#endif
    delete instance;
}

template <typename Model, typename Root, void (*evaluate)(Root *)>
Model &open_instance(verilated &opened) {
    auto *instance = new Instance<Model>;
    Model &model = instance->model;
    opened = {model.rootp,
              instance,
              [](void *root) { evaluate(static_cast<Root *>(root)); },
              close_instance<Model>,
              &model.step_i,
              &model.ask_i,
              &model.check_i,
              reinterpret_cast<uint32_t *>(&model.news_o),
              reinterpret_cast<uint32_t *>(&model.entry_o)};
    model.eval();
    return model;
}
} // namespace

#define BIND_PORT(type, name) ports->name = &model.name;
#define BIND_WIDE_PORT(type, name) ports->name = reinterpret_cast<uint32_t *>(&model.name);

void board_open(struct board *ports) {
    auto &model =
        open_instance<Vlcdsim_board, Vlcdsim_board___024root, Vlcdsim_board___024root___eval>(
            ports->model);
    BOARD_PORTS(BIND_PORT)
    BOARD_WIDE_PORTS(BIND_WIDE_PORT)
}

void backpack_ports_open(struct backpack_ports *ports) {
    auto &model = open_instance<Vlcdsim_backpack, Vlcdsim_backpack___024root,
                                Vlcdsim_backpack___024root___eval>(ports->model);
    BACKPACK_PORTS(BIND_PORT)
}
