using System;
using nanoFramework.Runtime.Events;
using YardController.Hal;

namespace YardController.Board.Esp32;

/// <summary>Takes the GPIO library's place at the event sink, since only there does an interrupt still have its time.</summary>
public sealed class InterruptStamps(PinEdges edges, IClock clock) : IEventProcessor, IEventListener
{
    private const int PinShift = 16;

    /// <summary>A field, because the runtime keeps an unsigned value unsigned until it is stored in one.</summary>
    private int pin;

    public void Install()
    {
        EventSink.AddEventProcessor(EventCategory.Gpio, this);
        EventSink.AddEventListener(EventCategory.Gpio, this);
    }

    public BaseEvent? ProcessEvent(uint data1, uint data2, DateTime time)
    {
        pin = (int)(data1 >> PinShift);
        edges.Note(pin, data2 != 0, (int)(time.Ticks / TimeSpan.TicksPerMillisecond), clock.NowMs());
        return null;
    }

    public bool OnEvent(BaseEvent ev) => true;

    public void InitializeForEventSource()
    {
    }
}
