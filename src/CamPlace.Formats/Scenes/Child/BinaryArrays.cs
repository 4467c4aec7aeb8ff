using System.Runtime.InteropServices;

namespace CamPlace.Formats.Scenes.Child;

/// <summary>Arrays as a length and raw memory: both ends of the pipe are the same program on the same machine.</summary>
internal static class BinaryArrays
{
    public static void WriteArray<T>(this BinaryWriter output, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        output.Write(items.Length);
        output.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] ReadArray<T>(this BinaryReader input)
        where T : unmanaged
    {
        var items = new T[input.ReadInt32()];
        input.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
