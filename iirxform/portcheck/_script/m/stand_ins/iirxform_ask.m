function reply = iirxform_ask(kind, args, frames = dbstack(1))
% Have Python serve a request, and raise any error that it answers with.
  stage = iirxform_settings().stage;
  request = [{kind, sprintf('%s\n', frames.file), [frames.line]}, args];
  iirxform_send([stage '/request'], iirxform_packed(request, @iirxform_stored));
  wait = 1e-4;
  while isempty(builtin('stat', [stage '/reply']))
    if wait == 0.01 && ~isempty(builtin('stat', [stage '/abandoned']))
      error('iirxform:error', 'Python could not answer');
    end
    builtin('pause', wait);
    wait = min(1.1 * wait, 0.01);
  end
  reply = iirxform_receive([stage '/reply']);
  if ~isempty(reply{1})
    error(reply{1}, '%s', reply{2});
  end
  reply(1:2) = [];
end
