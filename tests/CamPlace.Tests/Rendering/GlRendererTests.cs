using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering;
using CamPlace.Rendering.Cpu;
using CamPlace.Rendering.Gl;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Rendering;

public sealed class GlRendererTests : RendererContract
{
    private static readonly Scene Room = SceneOf(
        Static(Cuboid(new(0, 0, 0), new(4, 4, 3))),
        Dynamic(Cuboid(new(2, 2, 0), new(3, 3, 2)))
    );
    private static readonly Camera Check = new(Model(), PoseAt(new(0.2, 0.2, 2.8), 45, -30));

    protected override IRenderer Create(Scene scene)
    {
        Needs.OpenGl();
        return new GlRenderer(scene, threads: 2);
    }

    [Fact]
    public void Check_view_accepts_a_sound_driver_and_rejects_one_that_drops_an_object()
    {
        using IRenderer cpu = new CpuRenderer(Room);
        using IRenderer sound = Create(Room);
        using IRenderer faulty = Create(SceneOf(Room.Objects[0]));

        Assert.True(Renderers.Agree(cpu, sound, Check));
        Assert.False(Renderers.Agree(cpu, faulty, Check));
    }

    [Fact]
    public void Auto_keeps_the_cpu_where_OpenGL_runs_in_software()
    {
        using var gl = (GlRenderer)Create(Room);
        Assert.SkipUnless(gl.Device.Contains("llvmpipe"), "Needs Mesa's software driver.");

        (IRenderer chosen, string reason) = Renderers.PreferGpu(new CpuRenderer(Room), Room, 1, Check);

        Assert.Equal("cpu", chosen.Name);
        Assert.Contains("software", reason);
    }
}
