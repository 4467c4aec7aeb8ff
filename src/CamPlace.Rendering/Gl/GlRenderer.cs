using System.Collections.Concurrent;
using System.Diagnostics;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using CamPlace.Rendering.Layers;
using Silk.NET.OpenGL;

namespace CamPlace.Rendering.Gl;

/// <summary>
/// Offscreen OpenGL. The geometry is uploaded once. Cameras go in groups through two pixel buffers in turn,
/// so that the GPU draws and transfers one group while the processor's threads observe the one before.
/// Those threads also draw the moving objects, since reading back an image for every frame would cost more.
/// </summary>
public sealed unsafe class GlRenderer : IRenderer
{
    private const long MaxGroupBytes = 128 << 20;

    private readonly int threads;
    private readonly OffscreenContext context = new();
    private readonly NearnessPass pass;
    private readonly MovingObjects moving;
    private readonly uint[] buffers;
    private readonly ConcurrentStack<ReadBackFootage> idle = [];

    /// <exception cref="MachineException">The machine has no usable OpenGL.</exception>
    public GlRenderer(Scene scene, int threads = 1)
    {
        this.threads = threads;
        try
        {
            var layers = new SceneLayers(scene);
            moving = new MovingObjects(layers, mesh => mesh, threads);
            pass = context.Use(() => new NearnessPass(Api, layers));
            buffers = context.Use(() => new[] { Api.GenBuffer(), Api.GenBuffer() });
        }
        catch
        {
            context.Dispose();
            throw;
        }
    }

    public string Name => "gl";

    /// <summary>The driver's name for what it renders on.</summary>
    public string Device => context.Device;

    private GL Api => context.Api;

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe) =>
        cameras.Count == 0 ? [] : context.Use(() => RenderGroups([.. cameras.Select(camera => new Pinholes(camera))], observe));

    public void Dispose() => context.Dispose();

    private static long BytesOf(Camera pinhole) =>
        (long)pinhole.Model.SimulatedLens.Width * pinhole.Model.SimulatedLens.Height * NearnessPass.Planes * sizeof(float);

    /// <summary>Each camera has a slot of the same size in its group's buffer, in which its pinholes follow each other.</summary>
    private T[] RenderGroups<T>(Pinholes[] cameras, Func<IFootage, T> observe)
    {
        long slot = cameras.Max(camera => camera.Cameras.Sum(BytesOf));
        Pinholes[][] groups = [.. cameras.Chunk((int)Math.Clamp(MaxGroupBytes / slot, 1, 2 * threads))];
        var results = new List<T>(cameras.Length);
        Queue(groups[0], buffers[0], slot);
        for (int i = 0; i < groups.Length; i++)
        {
            if (i + 1 < groups.Length)
                Queue(groups[i + 1], buffers[(i + 1) % 2], slot);
            results.AddRange(Observe(groups[i], buffers[i % 2], slot, observe));
        }
        return [.. results];
    }

    private void Queue(Pinholes[] group, uint buffer, long slot)
    {
        Api.BindBuffer(BufferTargetARB.PixelPackBuffer, buffer);
        Api.BufferData(BufferTargetARB.PixelPackBuffer, (nuint)(slot * group.Length), null, BufferUsageARB.StreamRead);
        for (int i = 0; i < group.Length; i++)
        {
            long offset = i * slot;
            foreach (Camera pinhole in group[i].Cameras)
            {
                pass.Queue(pinhole, offset);
                offset += BytesOf(pinhole);
            }
        }
        Api.Flush();
    }

    private ReadBackFootage[] Load(Camera[] pinholes, byte* slot)
    {
        var loaded = new ReadBackFootage[pinholes.Length];
        for (int i = 0; i < loaded.Length; i++)
        {
            loaded[i] = idle.TryPop(out ReadBackFootage? spare) ? spare : new(pinholes[i], moving);
            loaded[i].Load(pinholes[i], (float*)slot);
            slot += BytesOf(pinholes[i]);
        }
        return loaded;
    }

    private T[] Observe<T>(Pinholes[] group, uint buffer, long slot, Func<IFootage, T> observe)
    {
        Api.BindBuffer(BufferTargetARB.PixelPackBuffer, buffer);
        byte* mapped = (byte*)
            Api.MapBufferRange(BufferTargetARB.PixelPackBuffer, 0, (nuint)(slot * group.Length), MapBufferAccessMask.ReadBit);
        try
        {
            pass.Check("render a view");
            Debug.Assert(mapped is not null, "A failed mapping sets an OpenGL error, which the check above throws.");
            var results = new T[group.Length];
            Workers.For(group.Length, threads, i =>
            {
                ReadBackFootage[] loaded = Load(group[i].Cameras, mapped + i * slot);
                results[i] = observe(group[i].Join(loaded));
                idle.PushRange(loaded);
            });
            return results;
        }
        finally
        {
            Api.UnmapBuffer(BufferTargetARB.PixelPackBuffer);
        }
    }
}
