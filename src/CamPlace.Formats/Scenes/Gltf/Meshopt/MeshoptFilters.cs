using System.Numerics;
using System.Runtime.InteropServices;

namespace CamPlace.Formats.Scenes.Gltf.Meshopt;

/// <summary>Undoes the filters of appendix B of the KHR_meshopt_compression specification, in place.</summary>
internal static class MeshoptFilters
{
    public static void Undo(string filter, int stride, Span<byte> data)
    {
        switch (filter, stride)
        {
            case ("NONE", _):
                break;
            case ("OCTAHEDRAL", 4):
                Octahedral(MemoryMarshal.Cast<byte, sbyte>(data));
                break;
            case ("OCTAHEDRAL", 8):
                Octahedral(MemoryMarshal.Cast<byte, short>(data));
                break;
            case ("QUATERNION", 8):
                Quaternions(MemoryMarshal.Cast<byte, short>(data));
                break;
            case ("EXPONENTIAL", _):
                Exponential(MemoryMarshal.Cast<byte, int>(data));
                break;
            case ("COLOR", 4):
                Colours<byte, sbyte>(data);
                break;
            case ("COLOR", 8):
                Colours<ushort, short>(MemoryMarshal.Cast<byte, ushort>(data));
                break;
            default:
                throw new InvalidDataException($"there is no filter {filter} for a stride of {stride}");
        }
    }

    /// <summary>A unit vector as a point of an unfolded octahedron: x, y, and the integer that stands for 1.</summary>
    private static void Octahedral<T>(Span<T> values)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (; !values.IsEmpty; values = values[4..])
        {
            float one = float.CreateTruncating(values[2]);
            float x = float.CreateTruncating(values[0]) / one;
            float y = float.CreateTruncating(values[1]) / one;
            float z = 1 - Math.Abs(x) - Math.Abs(y);
            float fold = Math.Min(z, 0);
            var unit = Vector3.Normalize(new(x - float.CopySign(fold, x), y - float.CopySign(fold, y), z));
            for (int axis = 0; axis < 3; axis++)
                values[axis] = Normalized<T>(unit[axis]);
        }
    }

    /// <summary>The three smallest components times √2, then the integer for 1, whose low bits index the largest.</summary>
    private static void Quaternions(Span<short> values)
    {
        for (; !values.IsEmpty; values = values[4..])
        {
            int largest = values[3] & 3;
            Vector3 others = new Vector3(values[0], values[1], values[2]) / ((values[3] | 3) * MathF.Sqrt(2));
            values[largest] = Normalized<short>(MathF.Sqrt(Math.Max(0, 1 - others.LengthSquared())));
            for (int i = 0; i < 3; i++)
                values[(largest + 1 + i) % 4] = Normalized<short>(others[i]);
        }
    }

    /// <summary>A signed exponent of 8 bits above a signed mantissa of 24.</summary>
    private static void Exponential(Span<int> values)
    {
        foreach (ref int value in values)
            value = BitConverter.SingleToInt32Bits(MathF.ScaleB(value << 8 >> 8, value >> 24));
    }

    /// <summary>YCoCg and alpha. The highest bit that is set in alpha gives the precision of all four.</summary>
    private static void Colours<T, TSigned>(Span<T> values)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
        where TSigned : IBinaryInteger<TSigned>
    {
        for (; !values.IsEmpty; values = values[4..])
        {
            int luma = int.CreateTruncating(values[0]);
            int orange = int.CreateTruncating(TSigned.CreateTruncating(values[1]));
            int green = int.CreateTruncating(TSigned.CreateTruncating(values[2]));
            int marked = int.CreateTruncating(values[3]);
            int one = (2 << int.Log2(marked)) - 1;
            int alpha = ((marked << 1) & one) | (marked & 1);
            Vector4 colour = new Vector4(luma + orange - green, luma + green, luma - orange - green, alpha) / one;
            for (int i = 0; i < 4; i++)
                values[i] = Normalized<T>(colour[i]);
        }
    }

    private static T Normalized<T>(float value)
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.CreateSaturating(MathF.Round(value * float.CreateTruncating(T.MaxValue), MidpointRounding.AwayFromZero));
}
