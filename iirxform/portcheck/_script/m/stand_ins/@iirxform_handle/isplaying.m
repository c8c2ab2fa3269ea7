function playing = isplaying(~)
% A sound that is not played is over at once.
  playing = false;
end
