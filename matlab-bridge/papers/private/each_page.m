function B = each_page(f, A)
%EACH_PAGE Apply a function to each matrix A(:,:,k).
B = cell(1, size(A, 3));
for k = 1:numel(B)
    B{k} = f(A(:, :, k));
end
B = cat(3, B{:});
end
