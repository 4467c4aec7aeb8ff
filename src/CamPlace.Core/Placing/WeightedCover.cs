using System.Numerics;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Placing;

/// <summary>Which voxels of a target some views leave uncovered or cover just once, with a weight on each voxel.</summary>
internal sealed class WeightedCover
{
    private readonly VoxelMask target;
    private readonly VoxelSet[] views;
    private readonly ulong[] none;
    private readonly ulong[] twice;
    private readonly int[] extraWeights;
    private readonly List<(int Brick, ulong Bits)> gaps = [];

    public WeightedCover(VoxelMask target, IEnumerable<VoxelSet> views)
    {
        this.target = target;
        this.views = [.. views];
        none = new ulong[target.Words.Length];
        twice = new ulong[target.Words.Length];
        extraWeights = new int[target.Words.Length * 64];
        Recount();
    }

    /// <summary>How many voxels no view covers.</summary>
    public long Uncovered { get; private set; }

    public void Replace(int camera, VoxelSet view)
    {
        views[camera] = view;
        Recount();
    }

    /// <summary>Makes each uncovered voxel count for more from now on.</summary>
    public void Penalize()
    {
        foreach ((int brick, ulong gap) in gaps)
        {
            for (ulong bits = gap; bits != 0; bits &= bits - 1)
                extraWeights[brick * 64 + BitOperations.TrailingZeroCount(bits)]++;
        }
    }

    /// <summary>An uncovered voxel. There must be one.</summary>
    public Voxel SampleGap(Random random)
    {
        (int brick, ulong bits) = gaps[random.Next(gaps.Count)];
        for (int skip = random.Next(BitOperations.PopCount(bits)); skip > 0; skip--)
            bits &= bits - 1;
        return target.Grid.VoxelOf(brick, BitOperations.TrailingZeroCount(bits));
    }

    public bool Covers(int camera, Voxel voxel)
    {
        (int wanted, int bit) = target.Grid.Locate(voxel);
        foreach ((int brick, ulong bits) in views[camera])
        {
            if (brick >= wanted)
                return brick == wanted && (bits >> bit & 1) != 0;
        }
        return false;
    }

    /// <summary>The voxels that are uncovered without one camera, by rising brick.</summary>
    public List<(int Brick, ulong Bits)> UncoveredWithout(int camera)
    {
        List<(int Brick, ulong Bits)> hole = [];
        int next = 0;
        foreach ((int brick, ulong bits) in views[camera])
        {
            for (; next < gaps.Count && gaps[next].Brick <= brick; next++)
            {
                if (gaps[next].Brick < brick)
                    hole.Add(gaps[next]);
            }
            if ((none[brick] | bits & ~twice[brick] & target.Words[brick]) is not 0 and ulong open)
                hole.Add((brick, open));
        }
        hole.AddRange(gaps[next..]);
        return hole;
    }

    /// <summary>The weight of what a view leaves of a hole. Counting stops once it passes <paramref name="limit"/>.</summary>
    public long WeightLeft(List<(int Brick, ulong Bits)> hole, VoxelSet view, long limit = long.MaxValue)
    {
        VoxelSet.Enumerator seen = view.GetEnumerator();
        bool more = seen.MoveNext();
        long weight = 0;
        foreach ((int brick, ulong open) in hole)
        {
            while (more && seen.Current.Brick < brick)
                more = seen.MoveNext();
            for (ulong bits = more && seen.Current.Brick == brick ? open & ~seen.Current.Bits : open; bits != 0; bits &= bits - 1)
                weight += 1 + extraWeights[brick * 64 + BitOperations.TrailingZeroCount(bits)];
            if (weight > limit)
                break;
        }
        return weight;
    }

    private void Recount()
    {
        target.Words.CopyTo(none);
        Array.Clear(twice);
        foreach (VoxelSet view in views)
        {
            foreach ((int brick, ulong bits) in view)
            {
                twice[brick] |= bits & ~none[brick];
                none[brick] &= ~bits;
            }
        }
        gaps.Clear();
        Uncovered = 0;
        for (int brick = 0; brick < none.Length; brick++)
        {
            if (none[brick] == 0)
                continue;
            gaps.Add((brick, none[brick]));
            Uncovered += BitOperations.PopCount(none[brick]);
        }
    }
}
