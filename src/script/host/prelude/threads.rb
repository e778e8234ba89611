# frozen_string_literal: true

# This Ruby has one thread. A new thread's block is run to its end at once, which is one of the orders that real threads
# may take. A block that would have to wait for another thread ends the run.
module Sweepdrc
  class FinishedThread
    @running = 0

    class << self
      attr_accessor :running

      def refuse_wait(name)
        Sweepdrc.abort("threads that wait for each other are not supported, and this script waits in '#{name}'.")
      end
    end

    attr_reader :value
    attr_accessor :name, :abort_on_exception, :report_on_exception

    def initialize(arguments, block)
      FinishedThread.running += 1
      @value = block.call(*arguments)
    ensure
      FinishedThread.running -= 1
    end

    def join(_limit = nil) = self
    def kill = self
    def alive? = false
    def status = false
  end

  module QueueWithoutWaiting
    def pop(at_once = false, timeout: nil)
      FinishedThread.refuse_wait('Queue#pop') if empty? && !closed? && !at_once
      super
    end
    alias shift pop
    alias deq pop
  end

  module SizedQueueWithoutWaiting
    def push(value, at_once = false, timeout: nil)
      FinishedThread.refuse_wait('SizedQueue#push') if size >= max && !at_once
      super
    end
    alias << push
    alias enq push
  end

  module SleepOutsideThreads
    private

    def sleep(...)
      FinishedThread.refuse_wait('sleep') if FinishedThread.running.positive?
      super
    end
  end
end

class Thread
  class << self
    def new(*arguments, &block) = Sweepdrc::FinishedThread.new(arguments, block)
    alias start new
    alias fork new
  end

  class ConditionVariable
    def wait(*) = Sweepdrc::FinishedThread.refuse_wait('ConditionVariable#wait')
  end

  Queue.prepend(Sweepdrc::QueueWithoutWaiting)
  SizedQueue.prepend(Sweepdrc::QueueWithoutWaiting, Sweepdrc::SizedQueueWithoutWaiting)
end

Object.include(Sweepdrc::SleepOutsideThreads)
