import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/parts.css';
import './styles/views.css';
import './styles/assignments.css';
import './styles/narrow.css';
import './exercise/exercise.css';
import './similar/similar.css';
import './practice/project-text.css';
import { FeedbackStyle } from '../markup/style.js';
import { App } from './shell/app.js';

render(
  <>
    <FeedbackStyle />
    <App />
  </>,
  document.getElementById('app')!,
);
