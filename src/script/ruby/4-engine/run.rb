# frozen_string_literal: true

module DRC
  class DRCEngine
    def initialize(script_file = nil)
      @script_file = script_file
    end

    def inspect = '#<DRC::DRCEngine>'

    # Where a script's code runs. It has no local variables yet.
    def _scope = instance_eval('binding', __FILE__, __LINE__)
  end
end

module Sweepdrc
  class << self
    # Evaluates a script, and hands over its results. After an error there are none.
    def run(text, file)
      engine = DRC::DRCEngine.new(file)
      scope = engine._scope
      engine.dbu
      rescues = Rescues.new(text, file) if setting('isCheck')
      leaving = evaluate(scope, text, file, rescues)
      HeldOutput.release_if_free
      engine._channels.each(&:finish)
      ask('finish', { dbu: Units.dbu, reports: Results.reports, targets: Results.targets, rescued: rescues.to_a,
                      layers: setting('isCheck') ? named_layers(engine, scope) : [] })
      HeldOutput.release
      raise leaving if leaving
    end

    private

    def evaluate(scope, text, file, rescues)
      rescues ? rescues.watch { scope.eval(text, file, 1) } : scope.eval(text, file, 1)
      nil
    rescue SystemExit => e
      e
    rescue Exception # Whatever went wrong, the log up to here helps to find it.
      HeldOutput.release(:free)
      raise
    end

    def named_layers(engine, scope)
      own = engine.singleton_class
      values = scope.local_variables.map { [_1, scope.local_variable_get(_1)] } +
               own.constants(false).map { [_1, own.const_get(_1)] }
      values.filter_map { |name, value| { name: name, node: value._named_node } if value.is_a?(DRC::DRCLayer) }
    end
  end
end
