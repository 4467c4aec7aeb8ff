namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// Which block of a sample each of some blocks of a point meets, in each of some permutations. A squared distance is a sum over
/// such pairs, and 720 permutations of six blocks have only 36 different ones.
/// </summary>
internal sealed class BlockPairs
{
    /// <param name="permutations">For each, the block that takes the place of each block.</param>
    /// <param name="coordinatesOf">Where a block lies in the <see cref="Embedding"/>.</param>
    public BlockPairs(IEnumerable<int[]> permutations, int[] blocks, Func<int, (int First, int Count)> coordinatesOf)
    {
        Dictionary<(int Block, int Partner), int> indexOf = [];
        List<Pair> pairs = [];
        List<int> indices = [];
        foreach (int[] partners in permutations)
        {
            foreach (int block in blocks)
            {
                if (indexOf.TryAdd((block, partners[block]), pairs.Count))
                {
                    (int first, int count) = coordinatesOf(block);
                    pairs.Add(new Pair(first, coordinatesOf(partners[block]).First, count));
                }
                indices.Add(indexOf[(block, partners[block])]);
            }
        }
        Distinct = [.. pairs];
        Indices = [.. indices];
        BlockCount = blocks.Length;
    }

    public Pair[] Distinct { get; }

    /// <summary>For each permutation in turn, the place in <see cref="Distinct"/> of each block's pair.</summary>
    public int[] Indices { get; }

    public int BlockCount { get; }

    /// <summary>The first coordinate of a block in the point and of its partner in the sample, and how many each has.</summary>
    public readonly record struct Pair(int OfPoint, int OfSample, int Count);
}

/// <summary>The permutations as a subspace needs them: in equal runs, each of which pairs the free blocks in one way.</summary>
/// <param name="Free">The pairs of the free blocks, for each run.</param>
/// <param name="Held">The pairs of the other blocks, for each permutation.</param>
internal sealed record PermutationRuns(BlockPairs Free, BlockPairs Held, int Count, int Length);
