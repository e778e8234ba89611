# frozen_string_literal: true

module Sweepdrc
  # Takes a job from run-ruby.ts, runs it, and says how it ended.
  module Host
    class << self
      def main
        job = Sweepdrc.call('host.job')
        enter(job)
        status = status_of { Sweepdrc.run(job['text'], job['files'][0]) }
        Sweepdrc.call('host.done', status:, unreadVariables: [], unsetVariables: [])
      rescue Exception => e # A syntax error or a stack overflow is the script's too.
        Sweepdrc.call('host.error', failure_of(e))
      end

      def readable(text)
        text.to_s.dup.force_encoding(Encoding::UTF_8).scrub
      end

      private

      def enter(job)
        Sweepdrc.stretches = job['stretches']
        $stdout.sync = $stderr.sync = true
        srand
        ENV.replace(job['environment'])
        Dir.chdir(job['folder'])
        job['variables'].each do |name, value|
          eval("->(value) { $#{name} = value }").call(value) if name.match?(/\A[[:alpha:]_][[:word:]]*\z/)
        end
      end

      def status_of
        yield
        0
      rescue SystemExit => e
        e.status
      end

      def failure_of(error)
        message = readable(error.message)
        if error.is_a?(SyntaxError) && (found = message.match(/\A(.*?):(\d+): /))
          cause = message[/^ *\| *\^~* (.*)/, 1] || found.post_match.lines.first.chomp
          return { message: "syntax error: #{cause}", place: Sweepdrc.true_place(found[1], found[2].to_i) }
        end
        { message:, place: Sweepdrc.place_among(error.backtrace_locations || []) }
      end
    end
  end
end
