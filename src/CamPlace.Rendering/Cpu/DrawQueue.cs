using System.Numerics;
using System.Runtime.CompilerServices;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// The large boxes and triangles that wait until all nearer ones are drawn. A tree alone cannot order them: the boxes of
/// walls and floors overlap, and often hold the camera. It is a bucket queue (Dial 1969) over the logarithm of depth.
/// </summary>
internal sealed class DrawQueue
{
    private const int BucketsPerOctaveLog2 = 3;
    private const int Octaves = 16;
    private const int BucketCount = Octaves << BucketsPerOctaveLog2;
    private const int MantissaBits = 23;

    /// <summary>Ends a bucket's list. The entry with this index is not used.</summary>
    private const int None = 0;

    /// <summary>The first bucket takes all that is nearer than one over this, in metres.</summary>
    private const float GreatestNearness = 16;

    private readonly int[] heads = new int[BucketCount];
    private Entry[] entries = new Entry[256];
    private int count;
    private int waiting;

    /// <summary>The bucket that is being drawn. What belongs to it, or to an earlier one, need not wait.</summary>
    public int Current { get; private set; }

    public bool IsEmpty => waiting == 0;

    /// <summary>The bits of a positive float rise as its logarithm does, nearly enough.</summary>
    [MethodImpl(Inline)]
    public static Vector<int> Buckets(Vector<float> nearness)
    {
        Vector<int> steps = Vector.AsVectorInt32(All(GreatestNearness)) - Vector.AsVectorInt32(Max(nearness, Vector<float>.Zero));
        return Vector.Min(steps >> (MantissaBits - BucketsPerOctaveLog2), Vector.Create(BucketCount - 1));
    }

    public void Clear()
    {
        if (waiting > 0)
            Array.Clear(heads);
        waiting = 0;
        count = 0;
        Current = 0;
    }

    /// <summary>A new entry for the caller to fill, in a bucket after <see cref="Current"/>.</summary>
    [MethodImpl(Inline)]
    public ref Entry Add(int bucket)
    {
        if (++count == entries.Length)
            Array.Resize(ref entries, 2 * count);
        ref Entry entry = ref entries[count];
        entry.Next = heads[bucket];
        heads[bucket] = count;
        waiting++;
        return ref entry;
    }

    /// <summary>Removes an entry of the nearest bucket. The queue must not be empty.</summary>
    [MethodImpl(Inline)]
    public ref readonly Entry Take()
    {
        while (heads[Current] == None)
            Current++;
        ref Entry entry = ref entries[heads[Current]];
        heads[Current] = entry.Next;
        waiting--;
        return ref entry;
    }

    public struct Entry
    {
        public int Next;

        /// <summary>As in <see cref="BvhNode.Children"/>, or zero for a triangle.</summary>
        public int Child;

        /// <summary>Of a child, only the box and the greatest nearness are set.</summary>
        public ImageTriangle Shape;
    }
}
