function reply = iirxform_ask(kind, args, frames = dbstack(1))
% Have Python serve a request, and raise any error that it answers with.
  persistent stage = fileparts(fileparts(builtin('mfilename', 'fullpath')));
  files = sprintf('%s\n', frames.file);
  iirxform_send([stage '/request'], [{kind, files, [frames.line]}, args]);
  wait = 1e-4;
  while isempty(builtin('stat', [stage '/reply']))
    builtin('pause', wait);
    wait = min(1.1 * wait, 0.01);
  end
  reply = iirxform_receive([stage '/reply']);
  if ~isempty(reply{1})
    error(reply{1}, '%s', reply{2});
  end
  reply(1:2) = [];
end
