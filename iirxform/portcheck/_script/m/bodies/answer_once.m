% Have iirxform answer, unless the call is the same as the last. A loop often repeats one window.
% This is the body of the function NAME.
persistent question answer;
current = {{dbstack(1)(1:min(end, 1)).file}, nargout, varargin};
if ~isequal(question, current)
  answer = iirxform_answer('NAME', nargout, varargin);
  question = current;
end
varargout = answer;
