# frozen_string_literal: true

module Sweepdrc
  # A node of the plan. Equal nodes are one object. In the fields of another node, it stands for its id.
  class Node
    attr_reader :id, :kind, :op, :inputs, :fields

    def initialize(id, kind, op, inputs, fields)
      @id = id
      @kind = kind
      @op = op
      @inputs = inputs
      @fields = fields
    end

    # Nodes that together hold the same elements, and cost the engine less.
    def pieces
      found = []
      waiting = [self]
      while (node = waiting.pop)
        is_list = node.op == :join || (node.op == :separate && node.fields[:cornersJoin])
        is_list ? waiting.concat(node.inputs.reverse) : found << node
      end
      found
    end

    def to_json(*) = @id.to_s
    def inspect = "#<node #{@id} #{@op}>"
  end

  # The nodes made so far. They reach TypeScript in batches, before anything that refers to them.
  module Plan
    SYMMETRIC = %i[and or xor].freeze

    @known = {}
    @unsent = []

    class << self
      def add(kind, op, inputs, fields)
        ids = inputs.map(&:id)
        ids.sort! if SYMMETRIC.include?(op)
        text = NodeText.of(op, ids, fields)
        @known[text] ||= begin
          @unsent << [text, Sweepdrc.script_place]
          Node.new(@known.size, kind, op, inputs, fields)
        end
      end

      def empty? = @known.empty?

      def flush
        return if @unsent.empty?

        batch = @unsent
        @unsent = []
        Sweepdrc.call('nodes', { nodes: "[#{batch.map(&:first).join(',')}]", origins: batch.map(&:last),
                                 dbu: Units.dbu })
      end
    end
  end

  # A call that refers to nodes.
  def self.ask(name, argument)
    Plan.flush
    call(name, argument)
  end

  # `kind` is what the node yields, as in plan/nodes/kinds.ts. Fields that are nil are left out.
  def self.node(kind, op, inputs = [], fields = {})
    Plan.add(kind, op.to_sym, inputs, fields)
  end
end
