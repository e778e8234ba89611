# Prints the standard library as JSON. Tools for developers and the network are left out.
require 'json'

unwanted = %r{\A(bundler|bundled_gems|rubygems|rdoc|irb|reline|readline|prism|ripper|ruby_vm|syntax_suggest|did_you_mean|
                 error_highlight|mkmf|un|net|open-uri|openssl|resolv|js)(/|\.rb)}x
# These were part of the standard library in the Rubies that KLayout is built with.
gems = Dir['/usr/local/lib/ruby/gems/*/gems/{abbrev,base64,csv,getoptlong,matrix,observer,prime,rexml}-*/lib']
folders = Dir['/usr/local/lib/ruby/3.*{,/wasm32-wasi}'] + gems

texts = folders.each_with_object({}) do |folder, all|
  Dir.glob('**/*.rb', base: folder).grep_v(unwanted).each do |path|
    all["stdlib/#{path}"] = File.read("#{folder}/#{path}", encoding: 'UTF-8')
  end
end
$stdout.syswrite(JSON.generate(texts))
