#include "crew.hpp"

#include <atomic>
#include <chrono>
#include <exception>
#include <thread>

#include "ngmap/base/detail/held_signals.hpp"

namespace ngmap::detail {
namespace {

using namespace std::chrono_literals;

/// Whether the condition comes to hold soon. Any other thread that wants this core gets it meanwhile.
template <class Condition>
bool comes_soon(Condition holds) {
    const auto deadline = std::chrono::steady_clock::now() + 4ms;
    for (; !holds(); std::this_thread::yield()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
    }
    return true;
}

}  // namespace

/// What a crew shares with its threads. It has no lock and never waits for a thread that has not taken a seat, so it
/// still works in a forked process, where those threads are missing.
class Crew::Board {
public:
    bool is_busy() const { return job_ != nullptr; }

    void open(unsigned seats, const Job& job) {
        job_ = &job;
        ended_ = 0;
        seats_ = seats;
    }

    void close(unsigned seats) {
        const unsigned taken = seats - seats_.exchange(0);
        const auto all_ended = [&] { return ended_ == taken; };
        if (!comes_soon(all_ended)) {
            while (!all_ended()) std::this_thread::sleep_for(200us);
        }
        job_ = nullptr;
    }

    static void hire(const std::shared_ptr<Board>& board, unsigned threads) {
        try {
            for (; board->threads_ < static_cast<int>(threads); ++board->threads_) {
                const HeldSignals held;  // or a thread that lingers would take a signal that the caller holds back
                std::thread([board] { board->serve(); }).detach();
            }
        } catch (const std::exception&) {
            // The system has no more threads to give: those that there are do all the work.
        }
    }

private:
    /// A thread signs off before its last look, so a job either finds it or hires another.
    void serve() {
        for (;; ++threads_) {
            while (comes_soon([&] { return seats_ > 0; })) take_a_seat();
            --threads_;
            if (seats_ == 0) return;
        }
    }

    void take_a_seat() {
        unsigned seat = seats_;
        if (seat == 0 || !seats_.compare_exchange_strong(seat, seat - 1)) return;
        (*job_)(seat);
        ++ended_;
    }

    const Job* job_ = nullptr;
    std::atomic<unsigned> seats_ = 0;
    std::atomic<unsigned> ended_ = 0;
    std::atomic<int> threads_ = 0;
};

Crew::Crew() : board_(std::make_shared<Board>()) {}

void Crew::run(unsigned helpers, const Job& job) {
    const std::shared_ptr<Board> board = board_->is_busy() ? std::make_shared<Board>() : board_;  // a job within a job
    board->open(helpers, job);
    Board::hire(board, helpers);
    job(0);
    board->close(helpers);
}

}  // namespace ngmap::detail
