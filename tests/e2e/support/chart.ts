import type { Page } from '@playwright/test';

/** A PNG of a line chart, drawn by the browser, for tests that need a real image. */
export async function drawChart(page: Page): Promise<Buffer> {
  const dataUrl = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1050, height: 525 });
    const pen = canvas.getContext('2d');
    const [left, right, top, bottom] = [120, 1000, 110, 440];
    const label = (text, x, y, font = '26px') => {
      pen.font = `${font} Inter, sans-serif`;
      pen.fillText(text, x, y);
    };

    pen.fillStyle = '#12263a';
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.fillStyle = '#fff';
    label('Freezer B, overnight', 44, 68, '600 34px');

    for (const [index, degrees] of ['−72°', '−76°', '−80°'].entries()) {
      const y = top + 30 + index * 130;
      pen.fillStyle = '#2a4158';
      pen.fillRect(left, y, right - left, 2);
      pen.fillStyle = '#9db4c9';
      label(degrees, 44, y + 9);
    }
    for (const [index, hour] of ['20:00', '23:00', '02:00', '05:00', '08:00'].entries()) {
      label(hour, left + index * 202, bottom + 48);
    }

    for (let x = left; x <= right; x += 4) {
      const spike = x < 560 ? Math.exp(-(((x - 560) / 34) ** 2)) : Math.exp((560 - x) / 85);
      pen.lineTo(x, 392 - 235 * spike + 7 * Math.sin(x / 13) + 4 * Math.sin(x / 31));
    }
    Object.assign(pen, { strokeStyle: '#fbbf24', lineWidth: 5, lineJoin: 'round', fillStyle: '#fbbf2422' });
    pen.stroke();
    pen.lineTo(right, bottom);
    pen.lineTo(left, bottom);
    pen.fill();
    return canvas.toDataURL('image/png');
  });
  return Buffer.from(dataUrl.split(',')[1], 'base64');
}
