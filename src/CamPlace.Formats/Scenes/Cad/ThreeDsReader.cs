using System.Buffers.Binary;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>
/// Reads 3DS through Assimp, which returns half of a model for half of a file, and no names without a hierarchy.
/// </summary>
internal sealed class ThreeDsReader(string path, byte[] bytes)
{
    // A chunk is two bytes of type, four of length, its data, and then the chunks within it.
    private const int Header = 6;
    private const ushort Main = 0x4D4D;
    private const ushort Editor = 0x3D3D;
    private const ushort Object = 0x4000;
    private const ushort Mesh = 0x4100;
    private const ushort MeshAxes = 0x4160;
    private const ushort Unknown = 0x4FFF;
    private const ushort Hierarchy = 0xB000;
    private const ushort Node = 0xB002;
    private const ushort NodeHeader = 0xB010;

    public static Model Read(string path, byte[] bytes, AssimpReader assimp) =>
        SinglePrecision.Check(path, assimp.Read(path, ".3ds", new ThreeDsReader(path, bytes).WithHierarchy()));

    private static byte[] Write(ushort type, byte[] data)
    {
        byte[] chunk = [.. new byte[Header], .. data];
        BinaryPrimitives.WriteUInt16LittleEndian(chunk, type);
        BinaryPrimitives.WriteInt32LittleEndian(chunk.AsSpan(2), chunk.Length);
        return chunk;
    }

    /// <summary>The file, with a node for each object if it has none.</summary>
    private byte[] WithHierarchy()
    {
        Chunk main = Within(0, bytes.Length).FirstOrDefault();
        Chunk editor = Find(main, Editor).FirstOrDefault();
        if (Find(main, Hierarchy).SelectMany(hierarchy => Find(hierarchy, Node)).Any())
            return bytes;

        var nodes = new List<byte>();
        foreach (Chunk item in Find(editor, Object))
        {
            byte[] name = bytes[item.Data..(item.Data + bytes.AsSpan(item.Data..item.End).IndexOf((byte)0) + 1)];
            foreach (Chunk mesh in Find(item with { Data = item.Data + name.Length }, Mesh))
            {
                // Two words of flags, and no parent.
                nodes.AddRange(Write(Node, Write(NodeHeader, [.. name, 0, 0, 0, 0, 0xFF, 0xFF])));

                // The vertices are in place already. Under a node, Assimp would undo the mesh's axes.
                foreach (Chunk axes in Find(mesh, MeshAxes))
                    BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(axes.Data - Header), Unknown);
            }
        }
        return Write(Main, [.. bytes.AsSpan(main.Data..main.End), .. Write(Hierarchy, [.. nodes])]);
    }

    private IEnumerable<Chunk> Find(Chunk parent, ushort type) =>
        Within(parent.Data, parent.End).Where(chunk => chunk.Type == type);

    private IEnumerable<Chunk> Within(int start, int end)
    {
        while (end - start >= Header)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(start + 2));
            if (length < Header || length > end - start)
                throw new InputException($"{path}: byte {start}: a chunk does not fit in the file. {Remedies.CutShort}");
            yield return new(BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(start)), start + Header, start + length);
            start += length;
        }
    }

    private readonly record struct Chunk(ushort Type, int Data, int End);
}
