# frozen_string_literal: true

module Sweepdrc
  # Takes a job from run-ruby.ts, runs it, and says how it ended.
  module Host
    RUBYS_VARIABLES = global_variables.map { |name| name[1..] }.freeze

    @exit_handlers = []

    class << self
      attr_reader :exit_handlers, :klayout_version

      def main
        job = Sweepdrc.call('host.job')
        enter(job)
        loaded = watch_loading(job['files'][0])
        status = status_of(0) { Sweepdrc.run(job['text'], job['files'][0]) }
        status = status_of(status, &exit_handlers.pop) until exit_handlers.empty?
        Sweepdrc.call('host.done', status:, loaded:, reserved: RUBYS_VARIABLES)
      rescue Exception => e # A syntax error or a stack overflow is the script's too.
        Sweepdrc.call(our_lack?(e) ? 'host.abort' : 'host.error', failure_of(e))
      end

      def readable(text)
        text.to_s.dup.force_encoding(Encoding::UTF_8).scrub
      end

      private

      def enter(job)
        Sweepdrc.stretches = job['stretches']
        @klayout_version, $sweepdrc_process_id = job.values_at('klayoutVersion', 'processId')
        $stdout.sync = $stderr.sync = true
        srand
        ENV.replace(job['environment'])
        Dir.chdir(job['folder'])
        job['variables'].each do |name, value|
          eval("->(value) { $#{name} = value }").call(value) if name.match?(/\A[[:alpha:]_][[:word:]]*\z/)
        end
      end

      # Returns a list that will hold what the script goes on to load and evaluate: files, and texts that name a global.
      def watch_loading(script)
        loaded = []
        TracePoint.new(:script_compiled) do |event|
          path = event.instruction_sequence.path
          text = event.eval_script
          if text.nil? then loaded << { file: path } unless path.start_with?('/<sweepdrc>/')
          elsif path != script && text.b.include?('$') then loaded << { text: readable(text) }
          end
        end.enable
        loaded
      end

      def status_of(status)
        yield
        status
      rescue SystemExit => e
        e.status
      end

      # Whether the script might have run in KLayout, whose methods may take arguments that ours don't.
      def our_lack?(error)
        case error
        when LoadError, NotImplementedError then true
        when NoMethodError then error.message.match?(/ for (an instance of|class|module) (RBA|DRC)::/)
        when ArgumentError
          error.message.match?(/\A(wrong number of arguments|unknown keyword)/) &&
            error.backtrace&.first&.start_with?('/<sweepdrc>/ruby/')
        end
      end

      def failure_of(error)
        message = readable(error.message)
        if error.is_a?(SyntaxError) && (found = message.match(/\A([^(].*?):(\d+): /))
          cause = message[/^ *\| *\^~* (.*)/, 1] || found.post_match.lines.first.chomp
          return { message: "syntax error: #{cause}", place: Sweepdrc.true_place(found[1], found[2].to_i) }
        end
        { message:, place: Sweepdrc.place_among(error.backtrace_locations || []) }
      end
    end
  end
end
