# frozen_string_literal: true

# A script starts no process and reaches no network. This Ruby cannot do either, but would pretend to, or raise an error
# that a script might rescue. Here each such call ends the run.
module Sweepdrc
  module Host
    NETWORK_FEATURES = %r{\A(socket|open-uri|openssl|resolv|drb|pty|net/.*|js)(\.rb|\.so)?\z}
    REQUIRE = Kernel.method(:require)
    OPEN = Kernel.method(:open)

    class << self
      def shell_answer(command)
        Sweepdrc.call('host.shell', readable(command)) || refuse_process(command)
      end

      def refuse_process(*command)
        Sweepdrc.abort("a script cannot start a process, and this one tried to run \"#{command.grep(String).join(' ')}\".")
      end

      def refuse_fork(name)
        Sweepdrc.abort("a script cannot start a process, and this one calls '#{name}'. If it has a variable for the " \
                       'number of its workers, set that to 1: the check still uses all cores.')
      end

      # Scripts ask for each line of their log. Ten true answers a second will do.
      def memory_bytes
        tenth = (Process.clock_gettime(Process::CLOCK_MONOTONIC) * 10).floor
        @memory = [tenth, Sweepdrc.call('host.memory')] unless @memory&.first == tenth
        @memory.last
      end
    end
  end
end

module Kernel
  module_function

  def require(feature)
    if feature.to_s.match?(Sweepdrc::Host::NETWORK_FEATURES)
      Sweepdrc.abort("a script cannot reach beyond its files, and this one requires '#{feature}'.")
    end
    Sweepdrc::Host::REQUIRE.call(feature)
  end

  def open(path, ...)
    Sweepdrc::Host.refuse_process(path[1..]) if path.is_a?(String) && path.start_with?('|')
    Sweepdrc::Host::OPEN.call(path, ...)
  end

  def `(command) = Sweepdrc::Host.shell_answer(command)
  def system(*command, **) = Sweepdrc::Host.refuse_process(*command)
  def spawn(*command, **) = Sweepdrc::Host.refuse_process(*command)
  def exec(*command, **) = Sweepdrc::Host.refuse_process(*command)
  def fork = Sweepdrc::Host.refuse_fork('fork')
end

class << Process
  def spawn(*command, **) = Sweepdrc::Host.refuse_process(*command)
  def exec(*command, **) = Sweepdrc::Host.refuse_process(*command)
  def fork = Sweepdrc::Host.refuse_fork('fork')
  def daemon(*) = Sweepdrc::Host.refuse_fork('daemon')
  def kill(*) = Sweepdrc.abort("a script cannot send signals, and this one calls 'Process.kill'.")
end

class << IO
  def popen(*command, **) = Sweepdrc::Host.refuse_process(*command.flatten)
  def pipe(*, **) = Sweepdrc::Host.refuse_fork('IO.pipe')
end

%i[read binread readlines foreach write binwrite].each do |name|
  original = IO.method(name).unbind
  IO.define_singleton_method(name) do |path, *arguments, **options, &block|
    Sweepdrc::Host.refuse_process(path[1..]) if equal?(IO) && path.is_a?(String) && path.start_with?('|')
    original.bind_call(self, path, *arguments, **options, &block)
  end
end
