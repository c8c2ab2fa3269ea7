function wt = iirxform_edges(wt, count)
% Refuse another number of edges, which iirlp2mb would take for another transformation.
  if numel(wt) ~= count
    error('Wt must have length %d; got %s.', count, mat2str(wt));
  end
end
